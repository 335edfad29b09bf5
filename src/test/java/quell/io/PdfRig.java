package quell.io;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import quell.testing.Pdfs;

/** A PDF for a test to build, and the files that it goes in and out by. */
abstract class PdfRig {
    final Pdfs pdf = new Pdfs();

    @TempDir
    Path folder;

    @AfterEach
    void close() throws IOException {
        pdf.close();
    }

    Path in() throws IOException {
        return pdf.save(folder.resolve("in.pdf"));
    }

    Path out() {
        return folder.resolve("out.pdf");
    }
}
