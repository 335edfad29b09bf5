package quell.filter.restore;

import java.util.Arrays;
import quell.engine.Planes;
import quell.image.Region;

/**
 * Carries a screened picture on beyond its edge, by linear prediction. A border rule would break the screen off there,
 * and the break passes through a blur that stops the screen itself.
 */
final class Continuation {
    private static final int FREQUENCIES = 600;
    // The screen's power against the picture's, and the band that holds it in cycles a period. A screen that lies
    // further aslant crosses the edge more slowly, and the blur along the edge stops it.
    private static final double SCREEN = 100;
    private static final double LOWEST = 0.8;
    private static final double HIGHEST = 1.1;

    private final float[] weights;

    /** It predicts each pixel from the {@code order} before it. */
    Continuation(double period, int order) {
        double[] covariance = new double[order + 1];
        for (int i = 1; i < FREQUENCIES; i++) {
            double frequency = 0.5 * i / FREQUENCIES;
            double power = power(frequency * period);
            for (int lag = 0; lag <= order; lag++) {
                covariance[lag] += power * StrictMath.cos(2 * Math.PI * frequency * lag);
            }
        }
        double[] predictor = levinson(covariance);
        // So that an even tone stays what it is.
        double lacking = (1 - Arrays.stream(predictor).sum()) / order;
        weights = new float[order];
        for (int i = 0; i < order; i++) {
            weights[i] = (float) (predictor[i] + lacking);
        }
    }

    /** A picture as soft as a print, a screen, its harmonics and a scanner's noise. */
    private static double power(double cycles) {
        double picture = StrictMath.exp(-4.4 * cycles * cycles) / (1e-5 + cycles * cycles);
        return picture + SCREEN * (cycles > HIGHEST ? 0.15 : cycles > LOWEST ? 1 : 0.003);
    }

    /** The Levinson–Durbin recursion. The nearest pixel's weight comes first. */
    private static double[] levinson(double[] covariance) {
        double[] weights = new double[covariance.length - 1];
        double error = covariance[0];
        for (int n = 0; n < weights.length; n++) {
            double reflection = covariance[n + 1];
            for (int i = 0; i < n; i++) {
                reflection -= weights[i] * covariance[n - i];
            }
            reflection /= error;
            double[] before = weights.clone();
            for (int i = 0; i < n; i++) {
                weights[i] -= reflection * before[n - 1 - i];
            }
            weights[n] = reflection;
            error *= 1 - reflection * reflection;
        }
        return weights;
    }

    /** Fills what a plane has outside the image. Where the image is too small to go by, it stays as it is. */
    void apply(Planes planes, int plane, Region image) {
        Region area = planes.area();
        Region inside = area.intersect(image);
        for (int y = inside.y(); y < inside.bottom() && inside.width() >= weights.length; y++) {
            predict(planes, planes.index(plane, inside.x(), y), -1, inside.x() - area.x());
            predict(planes, planes.index(plane, inside.right() - 1, y), 1, area.right() - inside.right());
        }
        int down = planes.stride();
        for (int x = area.x(); x < area.right() && inside.height() >= weights.length; x++) {
            predict(planes, planes.index(plane, x, inside.y()), -down, inside.y() - area.y());
            predict(planes, planes.index(plane, x, inside.bottom() - 1), down, area.bottom() - inside.bottom());
        }
    }

    private void predict(Planes planes, int last, int step, int count) {
        float[] values = planes.values();
        for (int n = 0, at = last; n < count; n++, at += step) {
            float sum = 0;
            for (int i = 0; i < weights.length; i++) {
                sum += weights[i] * values[at - i * step];
            }
            values[at + step] = sum;
        }
    }
}
