package quell.burst;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import quell.engine.Plane;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;

/** How many frames counted at each place of a merge, the reference among them. */
public record FrameCounts(Plane cells) {
    static final int CELL = 4;

    private DoubleStream all() {
        return IntStream.range(0, cells.values().length).mapToDouble(i -> cells.values()[i]);
    }

    public double mean() {
        return all().average().orElse(1);
    }

    /** Such as "On average 7.2 of 8 frames counted, and at most half on 4 % of the picture." */
    public String describe(int frames) {
        long percent =
                Math.round(100.0 * all().filter(count -> 2 * count < frames + 1).count() / cells.values().length);
        return String.format(Locale.ROOT, "On average %.1f of %d frames counted", mean(), frames)
                + (percent == 0 ? "." : ", and at most half on " + percent + " % of the picture.");
    }

    /** White where all of so many frames counted, and black where the reference alone did. */
    public Bitmap map(Region size, int frames) {
        int[] pixels = new int[size.width() * size.height()];
        int scale = Math.max(1, Math.round((float) size.width() / CELL / cells.width()));
        Arrays.setAll(
                pixels,
                i -> Argb.grey(Argb.round(255
                        * (cells.between(
                                        i % size.width() / (double) (scale * CELL) - 0.5,
                                        Math.floorDiv(i, size.width()) / (double) (scale * CELL) - 0.5)
                                - 1)
                        / Math.max(1, frames - 1))));
        return Bitmap.wrapOpaque(size.width(), size.height(), pixels);
    }
}
