package quell.ui.canvas;

import java.awt.image.BufferedImage;
import quell.document.Looks;
import quell.engine.Job;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.image.Region;
import quell.picture.Picture;

/** A small picture of an image, as the editor would show it. */
public final class Thumbnail {
    // Each pixel is the mean of this many each way, which hides noise and costs the same for any image.
    private static final int SAMPLES = 4;

    private Thumbnail() {}

    /** It fits a box of the given size. */
    public static BufferedImage of(Picture picture, int width, int height, Job job) {
        Bitmap image = picture.bitmap();
        double zoom = Math.min(1, Math.min((double) width / image.width(), (double) height / image.height()));
        Region size = sizeAt(image.bounds(), zoom);
        Region fine = Region.ofSize(SAMPLES * size.width(), SAMPLES * size.height());
        Bitmap sampled = image.gather(
                fine,
                (x, y) -> (int) ((long) y * image.height() / fine.height()) * image.width()
                        + (int) ((long) x * image.width() / fine.width()));
        ScreenImage shown = ScreenImage.ofPart(
                sampled,
                fine,
                new Looks(Axes.SINGLE).of(picture.with(sampled, picture.metadata()), 0),
                1.0 / SAMPLES,
                job);
        return draw(shown, 1.0 / SAMPLES, size);
    }

    /** The same from an image that is ready for the screen, which takes no time. */
    public static BufferedImage of(ScreenImage shown, int width, int height) {
        Region image = shown.area();
        double zoom =
                Math.min((double) Math.max(1, width) / image.width(), (double) Math.max(1, height) / image.height());
        return draw(shown, zoom, sizeAt(image, zoom));
    }

    private static Region sizeAt(Region image, double zoom) {
        return Region.ofSize(Math.max(1, (int) (zoom * image.width())), Math.max(1, (int) (zoom * image.height())));
    }

    private static BufferedImage draw(ScreenImage shown, double zoom, Region size) {
        BufferedImage small = new BufferedImage(size.width(), size.height(), BufferedImage.TYPE_INT_ARGB_PRE);
        small.getRaster().setDataElements(0, 0, size.width(), size.height(), shown.draw(zoom, size));
        return small;
    }
}
