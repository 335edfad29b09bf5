package quell.io.netpbm;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.io.codec.SampleLayout;
import quell.metadata.Extra;
import quell.metadata.Metadata;

/** Writes binary PGM and PPM. */
public final class NetpbmWriter {
    private NetpbmWriter() {}

    public static void write(Bitmap image, Metadata metadata, boolean grey, OutputStream out, Job job)
            throws IOException {
        String comments = metadata.extras(Extra.Home.COMMENT).stream()
                .flatMap(comment -> comment.content().latin1().lines())
                .map(line -> "# " + line + "\n")
                .collect(Collectors.joining());
        String header = (grey ? "P5\n" : "P6\n") + comments + image.width() + " " + image.height() + "\n"
                + maximum(image) + "\n";
        out.write(header.getBytes(StandardCharsets.ISO_8859_1));
        SampleLayout layout = grey ? SampleLayout.GREY : SampleLayout.RGB;
        byte[] row = new byte[layout.rowLength(image)];
        for (int y = 0; y < image.height(); y++) {
            job.checkCancelled();
            layout.copyRow(image, y, row, 0);
            out.write(row);
        }
    }

    private static int maximum(Bitmap image) {
        if (!image.isDeep()) {
            return 255;
        }
        return image.scale().stated() && image.extent().white() <= image.scale().white()
                ? (int) image.scale().white()
                : 0xFFFF;
    }
}
