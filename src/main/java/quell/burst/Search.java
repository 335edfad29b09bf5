package quell.burst;

import java.util.Optional;
import org.jtransforms.fft.FloatFFT_2D;
import quell.engine.Job;
import quell.engine.Plane;
import quell.image.Region;

/** Finds roughly how a frame is shifted and turned, by cross-correlating one level at each of some angles. */
final class Search {
    // A telescope's mount turns the picture over as it passes the meridian.
    private static final double[] DEGREES = {0, 1.5, -1.5, 3, -3, 4.5, -4.5, 6, -6, 7.5, -7.5, 9, -9, 180};
    private static final double FARTHEST_SHARE = 0.3;
    private static final double PLAIN_MATCH = 0.7;
    private static final double PLAIN_GAIN = 0.05;
    // In deviations of the correlation over all shifts.
    private static final double LEAST_PEAK = 6;
    private static final double LEAST_GAIN = 2.5;

    private record Peak(Motion motion, double height, double unshifted, double deviation) {}

    private final Region bounds;
    private final Guide.Level reference;
    private final int columns;
    private final int rows;
    private final FloatFFT_2D transform;
    private final float[] spectrum;

    Search(Region bounds, Guide.Level reference) {
        this.bounds = bounds;
        this.reference = reference;
        // What wraps round adds only chance to a peak, so little padding is needed.
        columns = Integer.highestOneBit(Math.max(2, 2 * reference.band().width() - 1));
        rows = Integer.highestOneBit(Math.max(2, 2 * reference.band().height() - 1));
        transform = new FloatFFT_2D(rows, columns);
        spectrum = spectrumOf(reference.band());
    }

    /** Empty if no position stands out. No move at all is preferred unless another is clearly better. */
    Optional<Motion> find(Guide.Level frame, boolean mayTurn, Job job) {
        Peak straight = peak(frame, 0, job);
        Peak best = straight;
        for (int i = 1; mayTurn && i < DEGREES.length && straight.height() < PLAIN_MATCH; i++) {
            Peak other = peak(frame, Math.toRadians(DEGREES[i]), job);
            best = other.height() > best.height() ? other : best;
        }
        if (best.height() < Math.min(PLAIN_MATCH, LEAST_PEAK * best.deviation)) {
            return Optional.empty();
        }
        return Optional.of(
                best.height() - straight.unshifted > Math.min(PLAIN_GAIN, LEAST_GAIN * best.deviation)
                        ? best.motion
                        : Motion.none(bounds));
    }

    private Peak peak(Guide.Level frame, double radians, Job job) {
        float[] product = spectrumOf(Flow.warped(frame, Motion.rigid(bounds, radians, 0, 0), job));
        for (int at = 0; at < product.length; at += 2) {
            float real = product[at] * spectrum[at] + product[at + 1] * spectrum[at + 1];
            product[at + 1] = product[at + 1] * spectrum[at] - product[at] * spectrum[at + 1];
            product[at] = real;
        }
        transform.complexInverse(product, true);
        int reachX = (int) (FARTHEST_SHARE * reference.band().width());
        int reachY = (int) (FARTHEST_SHARE * reference.band().height());
        int bestX = 0;
        int bestY = 0;
        double squares = 0;
        for (int y = -reachY; y <= reachY; y++) {
            for (int x = -reachX; x <= reachX; x++) {
                float height = product[index(x, y)];
                squares += height * height;
                if (height > product[index(bestX, bestY)]) {
                    bestX = x;
                    bestY = y;
                }
            }
        }
        return new Peak(
                Motion.rigid(bounds, radians, bestX * reference.scale(), bestY * reference.scale()),
                product[index(bestX, bestY)],
                product[0],
                Math.sqrt(squares / (2 * reachX + 1) / (2 * reachY + 1)));
    }

    private int index(int x, int y) {
        return 2 * (Math.floorMod(y, rows) * columns + Math.floorMod(x, columns));
    }

    /** Scaled so that a perfect match has a height of 1. */
    private float[] spectrumOf(Plane band) {
        float[] values = new float[2 * rows * columns];
        double energy = Double.MIN_NORMAL;
        for (int at = 0; at < band.values().length; at++) {
            float value = Float.isNaN(band.values()[at]) ? 0 : band.values()[at];
            values[index(at % band.width(), at / band.width())] = value;
            energy += value * value;
        }
        for (int at = 0; at < values.length; at += 2) {
            values[at] = (float) (values[at] / Math.sqrt(energy));
        }
        transform.complexForward(values);
        return values;
    }
}
