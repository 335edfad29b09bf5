package quell.io.codec;

import java.awt.image.BufferedImage;
import java.awt.image.DirectColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import quell.image.Bitmap;
import quell.io.metadata.Resolution;

/** Reads BMP with the JDK's decoder, and takes from the header what that leaves out. */
public final class BmpReader {
    private static final int BIT_FIELDS = 3;
    private static final int HEADER_WITH_RESOLUTION = 40;
    private static final int HEADER_WITH_ALPHA_MASK = 56;

    private BmpReader() {}

    public static Bitmap read(byte[] bytes, Decoding decoding) throws IOException {
        ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int headerLength = header.getInt(14);
        if (headerLength >= HEADER_WITH_RESOLUTION) {
            decoding.note(known -> known.withResolution(Resolution.perMetre(header.getInt(38), header.getInt(42))));
        }
        try (ImageIoReader bmp = ImageIoReader.ofJdk("bmp", bytes, decoding)) {
            BufferedImage image = bmp.readImage();
            boolean masked = headerLength >= HEADER_WITH_ALPHA_MASK && header.getInt(30) == BIT_FIELDS;
            return Rasters.toBitmap(masked ? withAlpha(image, header.getInt(66)) : image, decoding);
        }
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
