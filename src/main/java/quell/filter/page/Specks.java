package quell.filter.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.filter.marks.Mark;
import quell.filter.marks.Stencil;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.Impulses;
import quell.measure.Paper;

/**
 * Tells a page's specks from its punctuation. A small mark is part of the text if it is as heavy as a stroke and lies
 * close to a letter, or to another such mark, or in an even row of its like.
 */
final class Specks {
    private static final int LEAST_LETTER = 4;
    private static final int FEWEST_LETTERS = 3;
    private static final double SIZE_A_HEIGHT = 0.45;
    private static final double GAP_A_HEIGHT = 0.5;
    private static final int LINKS = 3;
    private static final int MOST_A_FAR_ONE = 4;
    private static final Analysis<Specks> SPECKS = Analysis.sized(
            specks -> specks.marks.stream().mapToLong(Mark::bytes).sum());

    private final Region page;
    private final List<Mark> marks;
    // Of the usual letter; both 0 on a page without text.
    private final int height;
    private final double stroke;

    private Specks(Bitmap image, Job job) {
        page = image.bounds();
        marks = Stencil.of(page, page, inkOf(image, job), job).marks();
        // A letter is much larger than its strokes are wide, and a speck is not.
        List<Mark> letters = marks.stream()
                .filter(mark -> mark.bounds().height() >= LEAST_LETTER
                        && mark.size() < Math.max(page.width(), page.height()) / 2
                        && mark.bounds().height() > 3 * strokeOf(mark))
                .toList();
        long count = letters.size() < FEWEST_LETTERS ? 0 : letters.size();
        height = letters.stream()
                .limit(count)
                .mapToInt(mark -> mark.bounds().height())
                .sorted()
                .skip(count / 2)
                .findFirst()
                .orElse(0);
        stroke = letters.stream()
                .limit(count)
                .mapToDouble(Specks::strokeOf)
                .sorted()
                .skip(count / 2)
                .findFirst()
                .orElse(0);
    }

    static Specks of(Bitmap image, Job job) {
        return SPECKS.of(image, () -> new Specks(image, job));
    }

    private static Stencil.Test inkOf(Bitmap image, Job job) {
        if (Impulses.isBilevel(image)) {
            return (x, y) -> image.value(x, y, 0) <= 0 && !image.isVoid(x, y);
        }
        Paper paper = Paper.of(image, job);
        return (x, y) -> paper.isInk(image, x, y);
    }

    /** The median run, which in most letters crosses an upright stroke. */
    private static double strokeOf(Mark mark) {
        return mark.runs().stream()
                .mapToInt(Region::width)
                .sorted()
                .toArray()[(mark.runs().size() - 1) / 2];
    }

    int usualSize() {
        return height == 0
                ? Math.max(6, Math.max(page.width(), page.height()) / 400)
                : Math.max(1, (int) (SIZE_A_HEIGHT * height));
    }

    List<Mark> upTo(int size) {
        Map<Boolean, List<Mark>> bySize =
                marks.stream().collect(Collectors.partitioningBy(mark -> mark.size() <= size));
        List<Mark> doubtful = new ArrayList<>(bySize.getOrDefault(true, List.of()));
        int gap = (int) Math.ceil(GAP_A_HEIGHT * height);
        List<Mark> kept = height == 0 ? List.of() : bySize.getOrDefault(false, List.of());
        for (int link = 0; link < LINKS && !kept.isEmpty(); link++) {
            Stencil text = Stencil.of(page, kept, 0);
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
        Stencil all = Stencil.of(page, bySize.getOrDefault(true, List.of()), 0);
        List<Mark> stray = doubtful.stream()
                .filter(mark -> !isHeavy(mark) || !isInRow(mark, all))
                .toList();
        return height == 0 ? stray : believable(stray, Stencil.of(page, bySize.getOrDefault(false, List.of()), 0));
    }

    /** Dirt falls everywhere. Where small marks keep to the text, they are the dots and splinters of small print. */
    private List<Mark> believable(List<Mark> stray, Stencil text) {
        List<Mark> far = stray.stream()
                .filter(mark -> !text.meets(mark.bounds().grow(3 * height, height)))
                .toList();
        return stray.size() <= MOST_A_FAR_ONE * far.size() ? stray : far;
    }

    private boolean isHeavy(Mark mark) {
        return mark.area() >= Math.floor(0.5 * stroke * stroke);
    }

    /** Whether three more follow at even steps, as in a dotted line. */
    private boolean isInRow(Mark mark, Stencil small) {
        int x = mark.bounds().x() + mark.bounds().width() / 2;
        int y = mark.bounds().y() + mark.bounds().height() / 2;
        return IntStream.rangeClosed(-2 * height, 2 * height)
                .filter(step -> Math.abs(step) > mark.bounds().width())
                .anyMatch(step -> IntStream.rangeClosed(1, 3)
                        .allMatch(n -> small.meets(new Region(x + n * step - n / 2, y, 1 + n / 2 * 2, 1))));
    }
}
