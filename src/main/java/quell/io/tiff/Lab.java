package quell.io.tiff;

import java.awt.image.WritableRaster;
import quell.engine.Parallel;
import quell.io.codec.Decoding;
import quell.metadata.Colorimetry;
import quell.metadata.Directory;
import quell.metadata.Tags;

/** CIELAB pages, whose samples are decoded as if they were RGB and then converted. */
final class Lab {
    private static final int SIGNED = 8;
    private static final int OFFSET = 9;

    private Lab() {}

    static boolean isStoredIn(Directory page) {
        long photometric = page.integer(Tags.PHOTOMETRIC, 0);
        return (photometric == SIGNED || photometric == OFFSET) && page.integer(Tags.SAMPLES_PER_PIXEL, 1) >= 3;
    }

    static void convert(WritableRaster raster, Directory page, Decoding decoding) {
        int bands = raster.getNumBands();
        int levels = 1 << raster.getSampleModel().getSampleSize(0);
        boolean signed = page.integer(Tags.PHOTOMETRIC, 0) == SIGNED;
        // ICC's 16-bit encoding has its white at 0xFF00.
        double white = signed || levels == 256 ? levels - 1 : 0xFF00;
        int flip = signed ? levels / 2 : 0;
        Parallel.forEachRow(decoding.job().between(1, 1), raster.getWidth(), raster.getHeight(), y -> {
            int[] row = raster.getPixels(0, y, raster.getWidth(), 1, new int[bands * raster.getWidth()]);
            for (int at = 0; at < row.length; at += bands) {
                double[] rgb = Colorimetry.labToSrgb(
                        100 * row[at] / white,
                        256.0 * (row[at + 1] ^ flip) / levels - 128,
                        256.0 * (row[at + 2] ^ flip) / levels - 128);
                for (int c = 0; c < 3; c++) {
                    row[at + c] = (int) (rgb[c] * (levels - 1) + 0.5);
                }
            }
            raster.setPixels(0, y, raster.getWidth(), 1, row);
        });
        decoding.note(known -> known.withProfile(null));
        decoding.lose("the Lab colours were converted to sRGB");
    }
}
