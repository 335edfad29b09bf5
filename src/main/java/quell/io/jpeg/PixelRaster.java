package quell.io.jpeg;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.DirectColorModel;
import java.awt.image.PixelInterleavedSampleModel;
import java.awt.image.Raster;
import java.awt.image.SinglePixelPackedSampleModel;
import java.awt.image.WritableRaster;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import quell.image.Argb;

/**
 * Lets the JDK's JPEG codec work on a bitmap's own pixels. It is a true raster of them, with a short cut for the two
 * calls by which the codec hands over a row, where an ordinary one would go sample by sample.
 */
final class PixelRaster extends WritableRaster {
    private static final DirectColorModel RGB = new DirectColorModel(24, 0xFF0000, 0xFF00, 0xFF);
    private static final int[] BANDS = {0, 1, 2};

    // A pixel's three bytes move as one int, which is twice as fast. The fourth belongs to the next pixel.
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

    private final int[] pixels;
    private final byte[] row;

    private PixelRaster(int width, int height, int[] pixels) {
        super(
                new SinglePixelPackedSampleModel(DataBuffer.TYPE_INT, width, height, RGB.getMasks()),
                new DataBufferInt(pixels, pixels.length),
                new Point());
        this.pixels = pixels;
        this.row = new byte[3 * width + 1];
    }

    /** Rows that the decoder writes become opaque. */
    static BufferedImage image(int width, int height, int[] pixels) {
        return new BufferedImage(RGB, new PixelRaster(width, height, pixels), false, null);
    }

    @Override
    public WritableRaster createWritableChild(
            int x, int y, int wide, int high, int toX, int toY, int @Nullable [] bands) {
        boolean whole = x == 0 && y == 0 && wide == width && high == height && toX == 0 && toY == 0;
        return whole && areAll(bands) ? this : super.createWritableChild(x, y, wide, high, toX, toY, bands);
    }

    private static boolean areAll(int @Nullable [] bands) {
        return bands == null || Arrays.equals(bands, BANDS);
    }

    /** The decoder's call. */
    @Override
    public void setRect(int x, int y, Raster source) {
        if (x == 0
                && source.getBounds().equals(new Rectangle(width, 1))
                && source.getSampleModel() instanceof PixelInterleavedSampleModel layout
                && layout.getPixelStride() == 3
                && Arrays.equals(layout.getBandOffsets(), BANDS)
                && source.getDataBuffer() instanceof DataBufferByte bytes) {
            pack(bytes.getData(), y * width);
        } else {
            super.setRect(x, y, source);
        }
    }

    /** The encoder's call. It gets a copy, which holds until it asks for the next. */
    @Override
    public Raster createChild(int x, int y, int wide, int high, int toX, int toY, int @Nullable [] bands) {
        if (x != 0 || wide != width || high != 1 || !areAll(bands)) {
            return super.createChild(x, y, wide, high, toX, toY, bands);
        }
        unpack(y * width);
        return Raster.createInterleavedRaster(
                new DataBufferByte(row, row.length), width, 1, 3 * width, 3, BANDS, new Point(toX, toY));
    }

    private void pack(byte[] bytes, int to) {
        System.arraycopy(bytes, 0, row, 0, 3 * width);
        for (int x = 0; x < width; x++) {
            pixels[to + x] = Argb.OPAQUE | ((int) INTS.get(row, 3 * x) >> 8);
        }
    }

    private void unpack(int from) {
        for (int x = 0; x < width; x++) {
            INTS.set(row, 3 * x, pixels[from + x] << 8);
        }
    }
}
