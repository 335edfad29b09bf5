package quell.io.pdf;

import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.stream.IntStream;
import quell.picture.Trace;

/** What the steps have cropped off a page or painted over. */
record Removal(Trace trace, PixelGrid opened) {
    /** How much of a box has gone, from 0 to 1, judged at {@code samples} points along each side. */
    double shareOf(Rectangle2D box, AffineTransform toPage, int samples) {
        if (!trace.removes()) {
            return 0;
        }
        AffineTransform toPixels = Geometry.chain(toPage, Geometry.inverse(opened.toPage()));
        return IntStream.range(0, samples * samples)
                        .mapToObj(i -> toPixels.transform(
                                new Point2D.Double(
                                        box.getX() + box.getWidth() * (Math.floorMod(i, samples) + 0.5) / samples,
                                        box.getY() + box.getHeight() * (Math.floorDiv(i, samples) + 0.5) / samples),
                                null))
                        .filter(pixel -> trace.hasRemoved(pixel.getX(), pixel.getY()))
                        .count()
                / (double) (samples * samples);
    }
}
