package quell.io.codec;

import java.awt.image.BufferedImage;
import quell.engine.Job;
import quell.image.Bitmap;

/** Images to and from Java 2D, with their samples as they are. */
public final class ForeignImages {
    private ForeignImages() {}

    public static Bitmap toBitmap(BufferedImage image) {
        return Rasters.toBitmap(image, new Decoding(Job.create(), (width, height, bytesPerPixel) -> {}));
    }

    /** A copy. */
    public static BufferedImage toBufferedImage(Bitmap image) {
        BufferedImage copy = new BufferedImage(
                image.width(),
                image.height(),
                image.isOpaque() ? BufferedImage.TYPE_INT_RGB : BufferedImage.TYPE_INT_ARGB);
        copy.getRaster().setDataElements(0, 0, image.width(), image.height(), image.pixels());
        return copy;
    }
}
