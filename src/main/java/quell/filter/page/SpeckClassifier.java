package quell.filter.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quell.engine.Job;
import quell.engine.Plane;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.BitMask;
import quell.measure.Impulses;
import quell.measure.Mark;
import quell.measure.page.Lettering;
import quell.measure.page.PageLayout;

/**
 * Tells a page's specks from its punctuation. A small mark is part of the text if it is as heavy as a stroke and lies
 * close to a letter, or to another such mark, or in an even row of its like.
 */
final class SpeckClassifier {
    private static final double SIZE_A_HEIGHT = 0.45;
    private static final double GAP_A_HEIGHT = 0.5;
    private static final int LINKS = 3;
    // In heights of a letter: between the dots that lead to a page number.
    private static final int WIDEST_STEP = 4;
    // A halftone has this many dots within a letter's height of each, and dirt far fewer.
    private static final int FEWEST_IN_SCREEN = 6;
    private static final int MOST_A_FAR_ONE = 4;
    // Cameras state 72 dpi whatever they photograph, and a scan of less than this is rare.
    private static final double LEAST_DPI = 100;
    // In inches: about a millimetre.
    private static final double LARGEST = 0.04;

    private final Region page;
    private final List<Mark> marks;
    private final int height;
    private final double stroke;
    private final boolean bilevel;

    SpeckClassifier(Bitmap image, Job job) {
        Lettering lettering = Lettering.of(image, job);
        page = image.bounds();
        // Dark marks on a dark page are the insides of its letters.
        marks = PageLayout.of(image, job).isNegative() ? List.of() : lettering.marks();
        height = lettering.height();
        stroke = lettering.stroke();
        bilevel = Impulses.isBilevel(image);
    }

    /** Small print under a few huge letters is no speck, so the resolution has a say where it is plausible. */
    int usualSize(double dpi) {
        int longest = Math.max(page.width(), page.height());
        boolean plausible = dpi >= LEAST_DPI && longest / dpi < 40;
        double size = height > 0 ? SIZE_A_HEIGHT * height : plausible ? LARGEST * dpi / 2 : Math.max(6, longest / 400);
        return (int) Math.max(1, plausible ? Math.min(size, LARGEST * dpi) : size);
    }

    List<Mark> upTo(int size) {
        Map<Boolean, List<Mark>> bySize =
                marks.stream().collect(Collectors.partitioningBy(mark -> mark.size() <= size));
        List<Mark> doubtful = new ArrayList<>(bySize.getOrDefault(true, List.of()));
        int gap = (int) Math.ceil(GAP_A_HEIGHT * height);
        List<Mark> kept = height == 0 ? List.of() : bySize.getOrDefault(false, List.of());
        for (int link = 0; link < LINKS && !kept.isEmpty(); link++) {
            BitMask text = BitMask.of(page, kept, 0);
            // Further links only go along the line, as in an ellipsis, or straight up, as in a colon.
            boolean first = link == 0;
            Map<Boolean, List<Mark>> byPlace = doubtful.stream()
                    .collect(Collectors.partitioningBy(mark -> isHeavy(mark)
                            && (first
                                    ? text.meets(mark.bounds().grow(gap, gap))
                                            || text.meets(mark.bounds().grow(height, 0))
                                    : text.meets(mark.bounds().grow(gap + gap / 2, 0))
                                            || text.meets(mark.bounds().grow(0, gap)))));
            kept = byPlace.getOrDefault(true, List.of());
            doubtful = byPlace.getOrDefault(false, List.of());
        }
        BitMask all = BitMask.of(page, bySize.getOrDefault(true, List.of()), 0);
        Predicate<Mark> screened = screen(bySize.getOrDefault(true, List.of()));
        List<Mark> stray = doubtful.stream()
                .filter(mark -> !(isHeavy(mark) && isInRow(mark, all)) && !screened.test(mark))
                .toList();
        return height == 0 ? stray : believable(stray, BitMask.of(page, bySize.getOrDefault(false, List.of()), 0));
    }

    /** Tells the marks that lie where small ones crowd far more closely than on the rest of the page. */
    private Predicate<Mark> screen(List<Mark> small) {
        int side = 2 * Math.max(4, height / 2);
        Plane counts = new Plane(page, side);
        small.forEach(mark -> counts.values()[
                mark.bounds().y() / side * counts.width() + mark.bounds().x() / side]++);
        Plane crowd = counts.blurred(1);
        double least = Math.max(FEWEST_IN_SCREEN / 4.0, 5 * crowd.quantile(0.3));
        return mark -> height > 0 && crowd.at(mark.bounds().x(), mark.bounds().y()) > least;
    }

    /** Dirt falls everywhere. Where small marks keep to the text, they are the dots and splinters of small print. */
    private List<Mark> believable(List<Mark> stray, BitMask text) {
        List<Mark> far = stray.stream()
                .filter(mark -> !text.meets(mark.bounds().grow(3 * height, height)))
                .toList();
        // In shades, a broken letter falls into pieces that a reader still joins.
        return bilevel && stray.size() <= MOST_A_FAR_ONE * far.size() ? stray : far;
    }

    private boolean isHeavy(Mark mark) {
        return mark.area() >= Math.floor(0.5 * stroke * stroke);
    }

    /** Whether three more follow at even steps, as in a dotted line. */
    private boolean isInRow(Mark mark, BitMask small) {
        int x = mark.bounds().x() + mark.bounds().width() / 2;
        int y = mark.bounds().y() + mark.bounds().height() / 2;
        return IntStream.rangeClosed(-WIDEST_STEP * height, WIDEST_STEP * height)
                .filter(step -> Math.abs(step) > mark.bounds().width())
                .anyMatch(step -> IntStream.rangeClosed(1, 3)
                        .allMatch(n -> small.meets(new Region(x + n * step - n / 2, y, 1 + n / 2 * 2, 1))));
    }
}
