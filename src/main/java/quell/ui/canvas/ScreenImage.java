package quell.ui.canvas;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quell.document.Look;
import quell.document.Looks;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.metadata.ColourProfile;
import quell.picture.Picture;

/** An image, or a part of one, made ready for the screen: with copies of half the size, a quarter, and so on. */
public final class ScreenImage implements Drawable {
    private static final int SMALLEST_SIDE = 128;

    private static final Analysis<ScreenImage> WHOLE =
            Analysis.sized(shown -> shown.bitmap.bytes() + 2 * shown.area.area());

    private final Bitmap bitmap;
    private final Look look;
    private final Region area;
    private final @Nullable ColourProfile pendingProfile;
    private final List<Rows> levels = new ArrayList<>();

    private ScreenImage(Bitmap bitmap, Region area, Look look, double leastZoom, Job job) {
        this.bitmap = bitmap;
        this.look = look;
        ColourProfile profile = look.profile();
        this.area = area;
        // Asked now, off the event thread, for the status bar and the panels to find later.
        bitmap.isGrey();
        if (bitmap.isDeep() && leastZoom == 0) {
            bitmap.extent();
        }
        ColourProfile needed = profile == null || profile.isSrgb() ? null : profile;
        // Converting only what is shown is far quicker, but it cannot be done after premultiplying.
        pendingProfile = bitmap.isOpaque() ? needed : null;
        Rows level = bitmap.isOpaque() ? Rows.of(bitmap, look) : Rows.of(premultiplied(look.view(bitmap), needed));
        levels.add(level);
        for (double zoom = 0.5;
                zoom >= leastZoom && Math.max(level.width(), level.height()) > SMALLEST_SIDE;
                zoom /= 2) {
            level = Halver.halve(level, job);
            levels.add(level);
        }
    }

    /** A whole image, for any zoom. It takes a moment to make, and is then kept while memory allows. */
    public static ScreenImage of(Bitmap image, Look look, Job job) {
        return WHOLE.of(image, look, () -> new ScreenImage(image, image.bounds(), look, 0, job.between(1, 1)));
    }

    /** A page of a document as that shows it. */
    public static ScreenImage of(Picture picture, int page, Looks looks, Job job) {
        return of(picture.bitmap(), looks.of(picture, page), job);
    }

    /** The pixels of one region of an image, for about the given zoom. */
    public static ScreenImage ofPart(Bitmap part, Region area, Look look, double zoom, Job job) {
        return new ScreenImage(part, area, look, zoom, job);
    }

    public Look look() {
        return look;
    }

    public Bitmap bitmap() {
        return bitmap;
    }

    @Override
    public Region area() {
        return area;
    }

    @Override
    public boolean isOpaque() {
        return bitmap.isOpaque();
    }

    @Override
    public int[] draw(double zoom, Region zoomed) {
        int[] pixels = zoom >= 1 ? magnify(zoom, zoomed) : reduce(zoom, zoomed);
        if (pendingProfile != null) {
            pendingProfile.convertToSrgb(pixels);
        }
        return pixels;
    }

    private int[] magnify(double zoom, Region zoomed) {
        int[] columns = new int[zoomed.width()];
        Arrays.setAll(columns, x -> nearest(zoomed.x() + x, zoom, area.x(), area.width()));
        int[] pixels = new int[zoomed.width() * zoomed.height()];
        int[] row = new int[columns[columns.length - 1] - columns[0] + 1];
        for (int y = 0; y < zoomed.height(); y++) {
            levels.get(0).read(columns[0], nearest(zoomed.y() + y, zoom, area.y(), area.height()), row);
            for (int x = 0; x < columns.length; x++) {
                pixels[y * columns.length + x] = row[columns[x] - columns[0]];
            }
        }
        return pixels;
    }

    private static int nearest(int zoomed, double zoom, int start, int length) {
        return Math.max(0, Math.min(length - 1, (int) ((zoomed + 0.5) / zoom) - start));
    }

    private int[] reduce(double zoom, Region zoomed) {
        int level = Math.min(levels.size() - 1, Math.getExponent(1 / zoom));
        double size = 1 << level;
        return Reducer.reduce(
                levels.get(level),
                (zoomed.x() / zoom - area.x()) / size,
                (zoomed.y() / zoom - area.y()) / size,
                1 / (zoom * size),
                zoomed.width(),
                zoomed.height());
    }

    private static Bitmap premultiplied(Bitmap image, @Nullable ColourProfile profile) {
        int[] pixels = image.pixels().clone();
        if (profile != null) {
            profile.convertToSrgb(pixels);
        }
        Arrays.setAll(pixels, i -> Argb.mix(0, pixels[i] | Argb.OPAQUE, Argb.alpha(pixels[i])));
        return Bitmap.wrap(image.width(), image.height(), pixels);
    }
}
