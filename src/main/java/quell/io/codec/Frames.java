package quell.io.codec;

import quell.image.Bitmap;
import quell.image.Region;

/** The first frame of an animation may cover only part of its picture. */
public final class Frames {
    private Frames() {}

    /** The frame at its place, with transparency around it. */
    public static Bitmap place(Bitmap frame, int left, int top, Region picture) throws BadImageException {
        Region place = frame.bounds().translate(left, top);
        if (place.equals(picture)) {
            return frame;
        }
        if (!picture.contains(place)) {
            throw new BadImageException("the file is damaged: its first frame lies outside the picture");
        }
        int[] pixels = new int[picture.width() * picture.height()];
        for (int y = 0; y < frame.height(); y++) {
            System.arraycopy(
                    frame.pixels(), y * frame.width(), pixels, (top + y) * picture.width() + left, frame.width());
        }
        return Bitmap.wrap(picture.width(), picture.height(), pixels);
    }
}
