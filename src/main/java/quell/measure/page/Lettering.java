package quell.measure.page;

import java.util.List;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.engine.Quantiles;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.Mark;

/**
 * The marks on a page's paper, and the size of those that look like letters.
 *
 * @param height the usual letter's; 0 on a page without text, as is {@code stroke}
 */
public record Lettering(List<Mark> marks, int letters, int height, double stroke, double shareOfInk) {
    private static final int LEAST_LETTER = 4;
    private static final int FEWEST_LETTERS = 3;
    private static final int FEWEST_ON_A_PAGE = 120;
    private static final Analysis<Lettering> LETTERING = Analysis.sized(
            lettering -> lettering.marks.stream().mapToLong(Mark::bytes).sum());

    public static Lettering of(Bitmap image, Job job) {
        return LETTERING.of(image, () -> measure(image, job));
    }

    private static Lettering measure(Bitmap image, Job job) {
        Region page = image.bounds();
        List<Mark> marks = PageLayout.of(image, job).ink(image, job).marks();
        List<Mark> letters = marks.stream()
                .filter(mark -> mark.size() < Math.max(page.width(), page.height()) / 2 && isLetter(mark))
                .toList();
        if (letters.size() < FEWEST_LETTERS) {
            return new Lettering(marks, 0, 0, 0, 0);
        }
        int height = (int)
                Quantiles.of(letters.stream().mapToDouble(mark -> mark.bounds().height()), 0.5);
        double written = letters.stream()
                .filter(mark -> mark.bounds().height() < 4 * height)
                .mapToDouble(Mark::area)
                .sum();
        return new Lettering(
                marks,
                letters.size(),
                height,
                Quantiles.of(letters.stream().mapToDouble(Lettering::strokeOf), 0.5),
                written / marks.stream().mapToDouble(Mark::area).sum());
    }

    /** A letter is much larger than its strokes are wide, and a speck is not. */
    public static boolean isLetter(Mark mark) {
        return mark.bounds().height() >= LEAST_LETTER && mark.bounds().height() > 3 * strokeOf(mark);
    }

    /** The median run, which in most letters crosses an upright stroke. */
    private static double strokeOf(Mark mark) {
        return mark.runs().stream()
                .mapToInt(Region::width)
                .sorted()
                .toArray()[(mark.runs().size() - 1) / 2];
    }

    /** Whether an image is lines of text for the most part. A wall has lines and no letters, and a chart has few. */
    public static boolean isPage(Bitmap image, Job job) {
        if (!TextLines.of(image, job).found()) {
            return false;
        }
        Lettering lettering = of(image, job);
        return lettering.letters >= FEWEST_ON_A_PAGE && lettering.shareOfInk > 0.4;
    }
}
