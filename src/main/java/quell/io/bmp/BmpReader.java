package quell.io.bmp;

import java.awt.image.BufferedImage;
import java.awt.image.DirectColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.io.codec.Decoding;
import quell.io.codec.ImageIoReader;
import quell.io.codec.Rasters;
import quell.metadata.Bytes;
import quell.metadata.Resolution;

/** Reads BMP with the JDK's decoder, and takes from the header what that leaves out. */
public final class BmpReader {
    private static final int BIT_FIELDS = 3;
    private static final int HEADER_WITH_RESOLUTION = 40;
    private static final int HEADER_WITH_ALPHA_MASK = 56;
    private static final int HEADER_WITH_PROFILE = 124;
    private static final int FILE_HEADER = 14;
    private static final int EMBEDDED_PROFILE = 0x4D424544;

    private BmpReader() {}

    public static Bitmap read(byte[] bytes, Decoding decoding) throws IOException {
        ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int headerLength = header.getInt(14);
        if (headerLength >= HEADER_WITH_RESOLUTION) {
            decoding.note(known -> known.withResolution(Resolution.perMetre(header.getInt(38), header.getInt(42))));
        }
        readBeyondPixels(Bytes.of(bytes), header, decoding);
        try (ImageIoReader bmp = ImageIoReader.ofJdk("bmp", bytes, decoding)) {
            BufferedImage image = bmp.readImage();
            boolean masked = headerLength >= HEADER_WITH_ALPHA_MASK && header.getInt(30) == BIT_FIELDS;
            Bitmap colours = Rasters.toBitmap(masked ? withAlpha(image, header.getInt(66)) : image, decoding);
            boolean plain32 =
                    headerLength >= HEADER_WITH_RESOLUTION && header.getShort(28) == 32 && header.getInt(30) == 0;
            return plain32 ? withFourthBytes(colours, header) : colours;
        }
    }

    private static void readBeyondPixels(Bytes bytes, ByteBuffer file, Decoding decoding) {
        long end = Integer.toUnsignedLong(file.getInt(2));
        if (file.getInt(FILE_HEADER) >= HEADER_WITH_PROFILE && file.getInt(70) == EMBEDDED_PROFILE) {
            int start = FILE_HEADER + file.getInt(126);
            decoding.note(known -> known.withProfile(decoding.profile(bytes.slice(start, start + file.getInt(130)))));
            end = Math.max(end, (long) start + file.getInt(130));
        }
        // Some writers leave the file's length at 0, or give only that of the headers.
        if (end > file.getInt(10) && end + file.getInt(10) < bytes.length()) {
            decoding.loseTrailing(bytes.from((int) end));
        }
    }

    /**
     * The format calls the fourth byte unused, but programs keep alpha there. Left at 0 throughout, it means opaque.
     */
    private static Bitmap withFourthBytes(Bitmap colours, ByteBuffer file) {
        int[] pixels = new int[colours.pixels().length];
        int width = colours.width();
        boolean used = false;
        for (int y = 0; y < colours.height(); y++) {
            int row = file.getInt(10) + 4 * width * (file.getInt(22) < 0 ? y : colours.height() - 1 - y);
            for (int x = 0; x < width; x++) {
                pixels[y * width + x] = file.getInt(row + 4 * x);
                used |= Argb.alpha(pixels[y * width + x]) != 0;
            }
        }
        return used ? Bitmap.wrap(width, colours.height(), pixels) : colours;
    }

    /** The JDK keeps the alpha bits of 16-bit pixels, but does not use them. */
    private static BufferedImage withAlpha(BufferedImage image, int alphaMask) {
        if (alphaMask == 0
                || !(image.getColorModel() instanceof DirectColorModel opaque)
                || opaque.getPixelSize() != 16) {
            return image;
        }
        DirectColorModel model =
                new DirectColorModel(16, opaque.getRedMask(), opaque.getGreenMask(), opaque.getBlueMask(), alphaMask);
        WritableRaster raster = Raster.createWritableRaster(
                model.createCompatibleSampleModel(image.getWidth(), image.getHeight()),
                image.getRaster().getDataBuffer(),
                null);
        return new BufferedImage(model, raster, false, null);
    }
}
