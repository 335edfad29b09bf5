package quell.io.codec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Samples;

/** The orders in which files store a pixel's samples. */
public enum SampleLayout {
    GREY(1),
    GREY_ALPHA(2),
    RGB(3),
    BGR(3),
    RGBA(4);

    private final int samples;

    SampleLayout(int samples) {
        this.samples = samples;
    }

    /** The smallest layout that loses nothing visible. */
    public static SampleLayout of(Bitmap image) {
        return of(image.isGrey(), !image.isOpaque());
    }

    private static SampleLayout of(boolean grey, boolean alpha) {
        return grey ? (alpha ? GREY_ALPHA : GREY) : (alpha ? RGBA : RGB);
    }

    /** The smallest layout that holds what either does. */
    public SampleLayout widened(SampleLayout other) {
        return of(isGrey() && other.isGrey(), hasAlpha() || other.hasAlpha());
    }

    /** In bytes. */
    public int pixelLength(Bitmap image) {
        return samples * image.depth().bits() / 8;
    }

    public int rowLength(Bitmap image) {
        return image.width() * pixelLength(image);
    }

    public int samples() {
        return samples;
    }

    public boolean isGrey() {
        return samples < 3;
    }

    public boolean hasAlpha() {
        return samples % 2 == 0;
    }

    /** Deep samples are big-endian. */
    public void copyRow(Bitmap image, int y, byte[] target, int start) {
        copyRow(image, y, target, start, ByteOrder.BIG_ENDIAN);
    }

    public void copyRow(Bitmap image, int y, byte[] bytes, int start, ByteOrder order) {
        if (!image.isDeep()) {
            copyBytes(image, y, bytes, start);
            return;
        }
        ByteBuffer target = ByteBuffer.wrap(bytes).order(order);
        Samples deep = image.samples();
        Depth depth = deep.depth();
        int step = pixelLength(image);
        for (int sample = 0; sample < samples; sample++) {
            boolean alpha = hasAlpha() && sample == samples - 1;
            int at = start + sample * depth.bits() / 8;
            for (int i = y * image.width(); i < (y + 1) * image.width(); i++, at += step) {
                float value = !alpha
                        ? deep.colour(2 - sample, i)
                        : deep.hasAlpha() ? deep.get(deep.colours(), i) : (float) depth.opaque();
                if (depth.bits() == 16) {
                    target.putShort(at, (short) value);
                } else {
                    target.putInt(
                            at,
                            depth == Depth.FLOAT ? Float.floatToRawIntBits(value) : (int) (long) depth.nearest(value));
                }
            }
        }
    }

    private void copyBytes(Bitmap image, int y, byte[] target, int start) {
        int[] pixels = image.pixels();
        int firstShift = this == BGR ? 0 : 16;
        for (int i = y * image.width(), at = start; i < (y + 1) * image.width(); i++, at += samples) {
            int pixel = pixels[i];
            target[at] = (byte) (pixel >> firstShift);
            if (!isGrey()) {
                target[at + 1] = (byte) (pixel >> 8);
                target[at + 2] = (byte) (pixel >> (16 - firstShift));
            }
            if (hasAlpha()) {
                target[at + samples - 1] = (byte) (pixel >> 24);
            }
        }
    }
}
