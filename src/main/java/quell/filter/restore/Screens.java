package quell.filter.restore;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.engine.Planes;
import quell.engine.Quantiles;
import quell.engine.Tile;
import quell.engine.Workspace;
import quell.image.Bitmap;
import quell.image.Range;
import quell.image.Region;
import quell.measure.Exposure;
import quell.measure.Frequency;
import quell.measure.PowerSpectrum;
import quell.measure.page.Figure;
import quell.measure.page.Lettering;
import quell.measure.page.PageLayout;

/**
 * Where an image is screened: all over, or only in the figures of a page of text.
 *
 * @param period in pixels, of the largest such figure; 0 if there is no screen
 * @param figures empty for all over
 */
record Screens(double period, PageLayout layout, List<Figure> figures) {
    private static final int FEWEST_LETTERS = 30;
    // In grey levels. Yellowed paper is lighter.
    private static final double MIDDLE_TONE = 110;
    private static final double TONE_RANGE = 60;
    private static final Analysis<Screens> SCREENS = Analysis.small();

    static Screens of(Bitmap image, Job job) {
        return SCREENS.of(image, () -> find(image, job));
    }

    private static Screens find(Bitmap image, Job job) {
        PageLayout layout = PageLayout.of(image, job);
        List<Figure> screened = Stream.of(Figure.Kind.values())
                .flatMap(kind -> layout.figures(kind).stream())
                .filter(figure -> layout.hasPaper()
                        && periodIn(figure.bounds(), image, job).isPresent())
                .sorted(Comparator.comparingLong(figure -> -figure.bounds().area()))
                .toList();
        Optional<Double> allOver = periodIn(image.bounds(), image, job);
        return screened.isEmpty() || (allOver.isPresent() && !hasText(image, job))
                ? new Screens(allOver.orElse(0.0), layout, List.of())
                : new Screens(periodIn(screened.get(0).bounds(), image, job).orElseThrow(), layout, screened);
    }

    private static boolean hasText(Bitmap image, Job job) {
        Lettering lettering = Lettering.of(image, job);
        return lettering.letters() >= FEWEST_LETTERS && lettering.shareOfInk() > 0.4;
    }

    private static Optional<Double> periodIn(Region part, Bitmap image, Job job) {
        Bitmap cut = image.crop(part.intersect(image.bounds()));
        return PowerSpectrum.of(cut, job).screen().map(Frequency::period).filter(period -> makesTones(cut, period));
    }

    /** A screen is wherever there is a middle tone. A check or a grille has plain ones beside it. */
    private static boolean makesTones(Bitmap image, double period) {
        int half = (int) Math.round(period / 2);
        Range levels = Exposure.fitting(image);
        DoubleStream.Builder swings = DoubleStream.builder();
        for (Region block : image.bounds().grow(-half, -half).samples(16, 24)) {
            double tone = 0;
            double swing = 0;
            for (int y = block.y(); y < block.bottom(); y++) {
                for (int x = block.x(); x < block.right(); x++) {
                    int c = (x + y) % image.channels();
                    tone += image.luma(x, y) / block.area();
                    swing += Math.abs(
                            2 * image.value(x, y, c) - image.value(x + half, y, c) - image.value(x, y + half, c));
                }
            }
            if (Math.abs(levels.level(tone) - MIDDLE_TONE) < TONE_RANGE) {
                swings.add(swing);
            }
        }
        double[] all = swings.build().toArray();
        return all.length == 0 || Quantiles.of(all, 0.35) > 0.25 * Quantiles.of(all, 0.9);
    }

    boolean sparesText() {
        return !figures.isEmpty();
    }

    void restoreUnscreened(Tile source, Planes result, Workspace work) {
        if (!sparesText()) {
            return;
        }
        Planes original = Planes.of(source, work);
        Region area = result.area();
        int side = layout.grain();
        for (Region square : Region.between(area.x() / side * side, area.y() / side * side, area.right(), area.bottom())
                .split(side, side)) {
            Figure figure = layout.figureAt(square.x(), square.y());
            for (int c = 0; c < result.count() && (figure == null || !figures.contains(figure)); c++) {
                result.copyFrom(c, original, c, square.intersect(area));
            }
        }
    }
}
