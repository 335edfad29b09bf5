package quell.measure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import quell.engine.Quantiles;
import quell.image.Bitmap;
import quell.image.Range;
import quell.image.Region;

/**
 * Finds where denoising is best judged: a place with flat ground that shows the noise, and detail that could be lost.
 */
public final class Showcase {
    private static final int WINDOW = 320;
    private static final int MOST_A_SIDE = 12;
    private static final int PATCH = 8;
    private static final int PATCHES_A_SIDE = 5;
    // In grey levels. More than this makes a place no better.
    private static final double ENOUGH_DETAIL = 25;

    private Showcase() {}

    /** It reads a sample of fixed size, and so takes a few milliseconds for any image. */
    public static Region in(Bitmap image, Range shown) {
        return image.bounds().samples(WINDOW, MOST_A_SIDE).stream()
                .max(Comparator.comparingDouble(window -> worth(image, shown, window)))
                .orElseThrow();
    }

    private static double worth(Bitmap image, Range shown, Region window) {
        List<Region> patches = window.samples(PATCH, PATCHES_A_SIDE);
        double[] noises = new double[patches.size()];
        double[] details = new double[patches.size()];
        double tone = 0;
        for (int i = 0; i < patches.size(); i++) {
            Region patch = patches.get(i);
            double[] quarters = new double[4];
            double squares = 0;
            for (int at = 0; at < patch.area(); at++) {
                int x = at % patch.width();
                int y = at / patch.width();
                double level = image.isVoid(patch.x() + x, patch.y() + y)
                        ? 0
                        : Math.max(0, Math.min(255, shown.level(image.luma(patch.x() + x, patch.y() + y))));
                quarters[2 * y / patch.height() * 2 + 2 * x / patch.width()] += level * 4 / patch.area();
                squares += level * level / patch.area();
            }
            DoubleSummaryStatistics means = Arrays.stream(quarters).summaryStatistics();
            noises[i] = Math.sqrt(Math.max(0, squares - means.getAverage() * means.getAverage()));
            details[i] = means.getMax() - means.getMin();
            tone += means.getAverage() / patches.size();
        }
        double noise = Quantiles.of(noises, 0.2);
        // Coarse noise moves the quarters too, and texture all over passes for noise.
        double detail = Math.max(0, Math.min(ENOUGH_DETAIL, Quantiles.of(details, 0.85) - 1.5 * noise));
        double offCentre = Math.hypot(
                (window.x() + window.width() / 2.0) / image.width() - 0.5,
                (window.y() + window.height() / 2.0) / image.height() - 0.5);
        return Math.sqrt(noise) * (detail + 0.1) * Math.min(1, tone / 40) * (1 - offCentre);
    }
}
