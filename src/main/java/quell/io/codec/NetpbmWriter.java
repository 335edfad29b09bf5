package quell.io.codec;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import quell.engine.Job;
import quell.image.Bitmap;

/** Writes binary PGM and PPM. */
public final class NetpbmWriter {
    private NetpbmWriter() {}

    public static void write(Bitmap image, boolean grey, OutputStream out, Job job) throws IOException {
        String header = (grey ? "P5\n" : "P6\n") + image.width() + " " + image.height() + "\n255\n";
        out.write(header.getBytes(StandardCharsets.US_ASCII));
        SampleLayout layout = grey ? SampleLayout.GREY : SampleLayout.RGB;
        byte[] row = new byte[image.width() * layout.samples()];
        for (int y = 0; y < image.height(); y++) {
            job.checkCancelled();
            layout.copyRow(image, y, row, 0);
            out.write(row);
        }
    }
}
