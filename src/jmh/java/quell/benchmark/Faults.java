package quell.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.io.ImageLoader;
import quell.recipe.StepParser;

/** Gives each step an image with the fault that it is for, since most do little to one without. */
final class Faults {
    private static final int A4_WIDTH = 2480;
    private static final int A4_HEIGHT = 3508;

    private Faults() {}

    static Bitmap imageFor(String step, Bitmap photo) throws IOException {
        return switch (step) {
            case "despeckle" -> StepParser.parse("salt-pepper seed=1").apply(photo, Job.create());
            case "hot-pixels" ->
                StepParser.parse("salt-pepper salt=0.001 pepper=0 per-channel=true seed=1")
                        .apply(photo, Job.create());
            case "destripe" -> plus(photo, (x, y) -> new SplittableRandom(y).nextInt(-8, 9));
            case "remove-pattern" ->
                plus(photo, (x, y) -> (int) (9 * Math.sin(0.9 * x + 0.3 * y) + 7 * Math.sin(0.2 * x - 0.7 * y)));
            case "descreen" -> plus(photo, (x, y) -> (int) (30 * (Math.cos(0.8 * (x + y)) + Math.cos(0.8 * (x - y)))));
            case "dust" -> plus(photo, (x, y) -> Math.hypot(x % 110 - 50, y % 110 - 50) < 3 ? 200 : 0);
            case "clean-page", "flatten", "binarize", "clear-border", "remove-specks", "deskew" -> page();
            default -> photo;
        };
    }

    /** The shaded, tilted and speckled sample, as A4 at 300 dpi in colour. */
    private static Bitmap page() throws IOException {
        Bitmap sample = ImageLoader.read(Path.of("samples/shaded-page.jpg"), Job.create())
                .bitmap();
        Bitmap half = StepParser.parse("resize width=" + A4_WIDTH + " height=" + A4_HEIGHT / 2)
                .apply(sample, Job.create());
        int[] pixels = new int[A4_WIDTH * A4_HEIGHT];
        Arrays.setAll(pixels, i -> half.pixels()[i % half.pixels().length]);
        return StepParser.parse("gaussian-noise sigma=3 seed=1")
                .apply(Bitmap.wrapOpaque(A4_WIDTH, A4_HEIGHT, pixels), Job.create());
    }

    private static Bitmap plus(Bitmap image, IntBinaryOperator change) {
        int[] pixels = new int[image.pixels().length];
        Arrays.setAll(pixels, i -> {
            int by = change.applyAsInt(i % image.width(), i / image.width());
            int pixel = image.pixels()[i];
            return Argb.clamped(Argb.red(pixel) + by, Argb.green(pixel) + by, Argb.blue(pixel) + by);
        });
        return Bitmap.wrapOpaque(image.width(), image.height(), pixels);
    }
}
