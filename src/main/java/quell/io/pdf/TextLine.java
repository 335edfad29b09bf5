package quell.io.pdf;

import java.awt.geom.AffineTransform;

/**
 * Where a run of text begins.
 *
 * @param matrix the text line matrix
 * @param toPage the matrix that is current there
 * @param hidden whether it is painted with nothing
 */
record TextLine(AffineTransform matrix, AffineTransform toPage, boolean hidden) {
    private static final double STEEPEST_TILT = Math.toRadians(20);

    /**
     * The text matrix with which the run begins at the same place, and lies level once the overlay has moved it.
     * Readers break a tilted word into pieces, which no search finds.
     */
    AffineTransform levelAfter(AffineTransform overlay) {
        AffineTransform outer = Geometry.chain(toPage, overlay);
        AffineTransform whole = Geometry.chain(matrix, outer);
        double tilt = Math.IEEEremainder(Math.atan2(whole.getShearY(), whole.getScaleX()), Math.PI / 2);
        if (Math.abs(tilt) > STEEPEST_TILT || outer.getDeterminant() == 0) {
            return matrix;
        }
        return Geometry.chain(
                whole,
                AffineTransform.getRotateInstance(-tilt, whole.getTranslateX(), whole.getTranslateY()),
                Geometry.inverse(outer));
    }
}
