package quell.io.codec;

import quell.image.Bitmap;

/** The orders in which files store a pixel's bytes. */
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
        if (image.isGrey()) {
            return image.isOpaque() ? GREY : GREY_ALPHA;
        }
        return image.isOpaque() ? RGB : RGBA;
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

    public void copyRow(Bitmap image, int y, byte[] target, int start) {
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
