package quell.io.pdf;

import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import quell.image.Region;

/**
 * What a page is made of, and so how it opens and how it can be saved.
 *
 * @param painted every stream that it paints from
 * @param pictures in the order that they are painted
 * @param hasMarks whether text or drawings can be seen
 * @param hasText whether there is text, seen or hidden
 * @param hasLayers whether a reader can switch parts of it on and off
 * @param hasNotes whether annotations can be seen
 */
record PageComposition(
        PDPage page,
        Set<COSDictionary> painted,
        List<PlacedImage> pictures,
        boolean hasMarks,
        boolean hasText,
        boolean hasLayers,
        boolean hasNotes) {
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
                                        .filter(picture -> !picture.isTranslucent())
                                        .mapToDouble(picture -> Geometry.share(picture.bounds(), box))
                                        .sum()
                                >= LEAST_SCAN);
    }

    /** The page's only picture, if that is painted plainly and lies straight. Text or notes may lie over it. */
    Optional<PlacedImage> plainScan() {
        return pictures.size() == 1 && hasScan()
                ? Optional.of(pictures.get(0))
                        .filter(only -> only.isPlain()
                                && only.image() instanceof COSStream
                                && upright(only).isPresent())
                : Optional.empty();
    }

    private Optional<PixelGrid> upright(PlacedImage picture) {
        return picture.grid().uprightOn(page).map(picture.grid()::turned);
    }

    /** Where the pixels of a {@link #plainScan} lie among those of the opened page; empty if they are resampled. */
    Optional<Region> scanRegion() {
        return plainScan().flatMap(this::upright).flatMap(scan -> scan.within(grid()));
    }

    /** The sharpest of the large pictures and masks. */
    Optional<PlacedImage> finest() {
        return pictures.stream()
                .filter(picture -> pictures.size() == 1 || isLarge(picture.bounds()))
                .flatMap(picture -> picture.layers().stream())
                .min(Comparator.comparingDouble(
                        layer -> layer.grid().pixelWidth() * layer.grid().pixelHeight()));
    }

    /** Where the pixels of the opened page lie. */
    PixelGrid grid() {
        Rectangle2D box = Geometry.of(page.getCropBox());
        Optional<PixelGrid> upright = finest().flatMap(this::upright);
        if (pictures.size() == 1 && hasScan() && upright.isPresent()) {
            Rectangle2D area = pictures.get(0).bounds();
            boolean isAll = !hasMarks && !hasNotes;
            if (Geometry.share(box, area) > ContentWalker.WHOLE
                    && (isAll || Geometry.share(area, box) > ContentWalker.WHOLE)) {
                return upright.get();
            }
        }
        double inch = PixelGrid.POINTS_AN_INCH / page.getUserUnit();
        double dpi = finest().map(PlacedImage::grid)
                .map(grid -> inch / Math.min(grid.pixelWidth(), grid.pixelHeight()))
                .orElse(USUAL_DPI);
        // Text on a coarse picture can stay text only if that picture can be swapped.
        boolean needsFinePixels = !hasScan() || (hasMarks && plainScan().isEmpty() && dpi < USUAL_DPI - 1);
        if (!needsFinePixels
                && upright.isPresent()
                && (dpi <= FINEST_DPI || plainScan().isPresent())) {
            // On the scan's own grid, its pixels are not resampled.
            return covering(upright.get().toPage());
        }
        double pixel = inch
                / (needsFinePixels
                        ? Math.max(USUAL_DPI, Math.min(dpi, FINEST_DPI_OF_TEXT))
                        : Math.min(dpi, FINEST_DPI));
        return covering(Geometry.chain(
                AffineTransform.getScaleInstance(pixel, pixel), Geometry.inverse(Geometry.display(page))));
    }

    private boolean isLarge(Rectangle2D area) {
        PDRectangle box = page.getCropBox();
        return area.getWidth() > LEAST_SIDE * box.getWidth() || area.getHeight() > LEAST_SIDE * box.getHeight();
    }

    /** The part of an endless grid that lies on the page. */
    private PixelGrid covering(AffineTransform grid) {
        Rectangle2D area = Geometry.inverse(grid)
                .createTransformedShape(Geometry.of(page.getCropBox()))
                .getBounds2D();
        double left = Math.rint(area.getMinX());
        double top = Math.rint(area.getMinY());
        return new PixelGrid(
                (int) Math.max(1, Math.rint(area.getMaxX()) - left),
                (int) Math.max(1, Math.rint(area.getMaxY()) - top),
                Geometry.chain(AffineTransform.getTranslateInstance(left, top), grid));
    }
}
