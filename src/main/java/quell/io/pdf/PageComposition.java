package quell.io.pdf;

import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;

/**
 * What a page is made of, and so how it opens and what a save replaces.
 *
 * @param pictures in the order that they are painted
 * @param hasMarks whether text or drawings can be seen
 * @param hasText whether there is text, seen or hidden
 */
record PageComposition(PDPage page, Content content, List<Placed> pictures, boolean hasMarks, boolean hasText) {
    private static final double USUAL_DPI = 300;
    private static final double FINEST_DPI = 1200;
    private static final double FINEST_DPI_OF_TEXT = 600;
    // Beside text or drawings, pictures that cover less of the page are illustrations.
    private static final double LEAST_SCAN = 0.6;
    // Smaller pictures, such as logos, have no say in the resolution. A strip of a scan may be one row high.
    private static final double LEAST_SIDE = 0.1;

    /** Whether its pictures together are a scan. */
    boolean hasScan() {
        Rectangle2D box = Geometry.of(page.getCropBox());
        return !pictures.isEmpty()
                && (!hasMarks
                        || pictures.stream()
                                        .mapToDouble(picture -> Geometry.share(picture.bounds(), box))
                                        .sum()
                                >= LEAST_SCAN);
    }

    /** The picture that is all there is to see, if there is one and it lies straight. */
    Optional<Placed> sole() {
        return pictures.size() == 1 && !hasMarks
                ? Optional.of(pictures.get(0))
                        .filter(only -> only.frame().uprightOn(page).isPresent())
                : Optional.empty();
    }

    boolean isLossy() {
        return pictures.stream().anyMatch(Placed::isLossy);
    }

    /** Where the pixels of the opened page lie. */
    Frame frame() {
        Optional<Frame> finest = pictures.stream()
                .filter(picture -> pictures.size() == 1 || isLarge(picture.bounds()))
                .flatMap(picture -> picture.layers().stream())
                .map(Placed::frame)
                .min(Comparator.comparingDouble(grid -> grid.pixelWidth() * grid.pixelHeight()));
        Optional<Frame> upright = finest.flatMap(grid -> grid.uprightOn(page).map(grid::turned));
        if (sole().isPresent()) {
            return upright.orElseThrow();
        }
        double inch = Frame.POINTS_AN_INCH / page.getUserUnit();
        double dpi = finest.map(grid -> inch / Math.min(grid.pixelWidth(), grid.pixelHeight()))
                .orElse(USUAL_DPI);
        if (hasScan() && dpi <= FINEST_DPI && upright.isPresent()) {
            // On the scan's own grid, its pixels are not resampled.
            return covering(upright.get().toPage());
        }
        double pixel =
                inch / (hasScan() ? Math.min(dpi, FINEST_DPI) : Math.max(USUAL_DPI, Math.min(dpi, FINEST_DPI_OF_TEXT)));
        return covering(Geometry.chain(
                AffineTransform.getScaleInstance(pixel, pixel), Geometry.inverse(Geometry.display(page))));
    }

    private boolean isLarge(Rectangle2D area) {
        PDRectangle box = page.getCropBox();
        return area.getWidth() > LEAST_SIDE * box.getWidth() || area.getHeight() > LEAST_SIDE * box.getHeight();
    }

    /** The part of an endless grid that lies on the page. */
    private Frame covering(AffineTransform grid) {
        Rectangle2D area = Geometry.inverse(grid)
                .createTransformedShape(Geometry.of(page.getCropBox()))
                .getBounds2D();
        double left = Math.rint(area.getMinX());
        double top = Math.rint(area.getMinY());
        return new Frame(
                (int) Math.max(1, Math.rint(area.getMaxX()) - left),
                (int) Math.max(1, Math.rint(area.getMaxY()) - top),
                Geometry.chain(AffineTransform.getTranslateInstance(left, top), grid));
    }
}
