package quell.io.converted;

import java.util.List;
import quell.engine.Job;
import quell.io.codec.BadImageException;

/** Has the JPEG 2000 pictures in a PDF decoded. */
public final class Jpeg2000 {
    private Jpeg2000() {}

    /** An uncompressed TIFF with the same channels. */
    public static byte[] toTiff(byte[] content, Job job) throws BadImageException {
        boolean isBare = content.length > 0 && content[0] == (byte) 0xFF;
        return Conversion.of(content, "JPEG 2000 PDF", isBare ? "j2k" : "jp2", List.of(Converter.OPJ_DECOMPRESS), job)
                .content()
                .toArray();
    }
}
