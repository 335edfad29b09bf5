package quell.filter.restore;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.engine.Planes;
import quell.engine.Tile;
import quell.engine.Workspace;
import quell.filter.layout.Figure;
import quell.filter.layout.Layout;
import quell.filter.layout.Lettering;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.Frequency;
import quell.measure.PowerSpectrum;

/**
 * Where an image is screened: all over, or only in the figures of a page of text.
 *
 * @param period in pixels, of the largest such figure; 0 if there is no screen
 * @param figures empty for all over
 */
record Screens(double period, Layout layout, List<Figure> figures) {
    private static final int FEWEST_LETTERS = 30;
    private static final Analysis<Screens> SCREENS = Analysis.small();

    static Screens of(Bitmap image, Job job) {
        return SCREENS.of(image, () -> find(image, job));
    }

    private static Screens find(Bitmap image, Job job) {
        Layout layout = Layout.of(image, job);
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
        return PowerSpectrum.of(image.crop(part.intersect(image.bounds())), job)
                .screen()
                .map(Frequency::period);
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
