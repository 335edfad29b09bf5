package quell.burst;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import quell.engine.Plane;
import quell.image.Region;

/** Where each position of the reference lies in another frame: an affine move, and small shifts on top of it. */
final class Motion {
    /** For x and then for y: the move at the centre, and how it grows along x and y, over half the longer side. */
    static final int TERMS = 6;

    /** Shifts in pixels, at the centres of square tiles. */
    record Field(Plane across, Plane down, int tile) {}

    private final Region frame;
    private final double[] terms;
    private final @Nullable Field field;
    private final double centreX;
    private final double centreY;
    private final double perPixel;

    private Motion(Region frame, double[] terms, @Nullable Field field) {
        this.frame = frame;
        this.terms = terms;
        this.field = field;
        this.centreX = (frame.width() - 1) / 2.0;
        this.centreY = (frame.height() - 1) / 2.0;
        this.perPixel = 2.0 / Math.max(frame.width(), frame.height());
    }

    static Motion none(Region frame) {
        return new Motion(frame, new double[TERMS], null);
    }

    /** A shift of the reference's position, and then a turn about the centre. */
    static Motion rigid(Region frame, double radians, double shiftX, double shiftY) {
        double cos = StrictMath.cos(radians);
        double sin = StrictMath.sin(radians);
        double half = Math.max(frame.width(), frame.height()) / 2.0;
        double[] terms = {
            cos * shiftX - sin * shiftY,
            (cos - 1) * half,
            -sin * half,
            sin * shiftX + cos * shiftY,
            sin * half,
            (cos - 1) * half
        };
        return new Motion(frame, terms, null);
    }

    /** The turn, scaling and shift that take one point and a step from it to another point and step. */
    static Motion taking(
            Region frame,
            double x,
            double y,
            double stepX,
            double stepY,
            double toX,
            double toY,
            double toStepX,
            double toStepY) {
        Motion none = none(frame);
        double square = stepX * stepX + stepY * stepY;
        double cos = (stepX * toStepX + stepY * toStepY) / square;
        double sin = (stepX * toStepY - stepY * toStepX) / square;
        double across = none.centreX - x;
        double down = none.centreY - y;
        double half = 1 / none.perPixel;
        return new Motion(
                frame,
                new double[] {
                    toX + cos * across - sin * down - none.centreX, (cos - 1) * half, -sin * half,
                    toY + sin * across + cos * down - none.centreY, sin * half, (cos - 1) * half
                },
                null);
    }

    /** Whether its rows run so steeply through the frame that resampling them in two passes would blur. */
    boolean isSteep() {
        return Math.abs(down(1, 0)) > 0.3 * Math.abs(across(1, 0));
    }

    /** This one after a small affine move of the reference's position. */
    Motion after(double[] move) {
        double[] sum = terms.clone();
        for (int term = 0; term < 3; term++) {
            sum[term] += across(move[term], move[3 + term]);
            sum[3 + term] += down(move[term], move[3 + term]);
        }
        return new Motion(frame, sum, field);
    }

    /** How far along the frame's x a step in the reference goes. */
    double across(double stepX, double stepY) {
        return stepX + (terms[1] * stepX + terms[2] * stepY) * perPixel;
    }

    double down(double stepX, double stepY) {
        return stepY + (terms[4] * stepX + terms[5] * stepY) * perPixel;
    }

    Motion stilled() {
        return none(frame);
    }

    Motion shiftAlone() {
        return new Motion(frame, new double[] {terms[0], 0, 0, terms[3], 0, 0}, field);
    }

    Motion with(@Nullable Field other) {
        return new Motion(frame, terms, other);
    }

    double[] terms() {
        return terms.clone();
    }

    boolean isSameAs(Motion other) {
        return Arrays.equals(terms, other.terms) && Objects.equals(field, other.field);
    }

    boolean movesNothing() {
        return field == null && largestMove() == 0;
    }

    /** In pixels, at the corners and without the small shifts. */
    double largestMove() {
        return Math.max(
                Math.abs(terms[0]) + Math.abs(terms[1]) + Math.abs(terms[2]),
                Math.abs(terms[3]) + Math.abs(terms[4]) + Math.abs(terms[5]));
    }

    /** What a position's three terms are multiplied by. */
    double[] basis(double x, double y) {
        return new double[] {1, (x - centreX) * perPixel, (y - centreY) * perPixel};
    }

    double x(double x, double y) {
        return x + terms[0] + (terms[1] * (x - centreX) + terms[2] * (y - centreY)) * perPixel + shiftX(x, y);
    }

    double y(double x, double y) {
        return y + terms[3] + (terms[4] * (x - centreX) + terms[5] * (y - centreY)) * perPixel + shiftY(x, y);
    }

    double shiftX(double x, double y) {
        return field == null ? 0 : field.across.between((x + 0.5) / field.tile - 0.5, (y + 0.5) / field.tile - 0.5);
    }

    double shiftY(double x, double y) {
        return field == null ? 0 : field.down.between((x + 0.5) / field.tile - 0.5, (y + 0.5) / field.tile - 0.5);
    }

    /** The reference's x on a row that lies at a column of the frame. */
    double sourceOf(double column, double y) {
        double x = centreX + (column - centreX - terms[0] - terms[2] * (y - centreY) * perPixel) / across(1, 0);
        return x - shiftX(x, y) / across(1, 0);
    }
}
