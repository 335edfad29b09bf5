package quell.measure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jtransforms.fft.FloatFFT_1D;
import quell.engine.Analysis;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.engine.Planes;
import quell.engine.Quantiles;
import quell.engine.Tile;
import quell.engine.Transparency;
import quell.engine.Workspace;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;

/**
 * The power at each frequency, in windows all over an image. A fence or a shirt makes peaks in a few of them, and
 * interference or a printer's screen in nearly all.
 */
public final class PowerSpectrum {
    private static final int MOST_A_SIDE = 6;
    private static final int SMALLEST_SIDE = 32;
    private static final int LOWEST_BIN = 4;
    private static final int MOST_PEAKS = 24;
    private static final double LEAST_RATIO = 7;
    // In grey levels.
    private static final double FAINTEST_WAVE = 0.35;
    private static final double FAINTEST_SCREEN = 1.5;
    private static final int[][] AROUND = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
    private static final Analysis<PowerSpectrum> SPECTRUM =
            Analysis.sized(spectrum -> 2L * Float.BYTES * spectrum.steady.length);

    private final int side;
    private final float[] steady;
    private final float[] typical;

    private PowerSpectrum(Bitmap image, Job job) {
        int shorter = Math.min(image.width(), image.height());
        side = shorter < 2 * SMALLEST_SIDE
                ? 0
                : Math.min(256, Integer.highestOneBit(Math.max(SMALLEST_SIDE, shorter / 3)));
        steady = new float[side * side];
        typical = new float[side * side];
        float[][] powers = new float[side == 0 ? 0 : MOST_A_SIDE * MOST_A_SIDE][];
        Parallel.forEach(
                job,
                powers.length,
                i -> powers[i] = power(
                        image,
                        new Region(
                                (image.width() - side) / (MOST_A_SIDE - 1) * (i % MOST_A_SIDE),
                                (image.height() - side) / (MOST_A_SIDE - 1) * (i / MOST_A_SIDE),
                                side,
                                side),
                        job));
        float[] bin = new float[powers.length];
        for (int at = 0; at < steady.length; at++) {
            for (int i = 0; i < bin.length; i++) {
                bin[i] = powers[i][at];
            }
            Arrays.sort(bin);
            steady[at] = bin[bin.length / 12];
            typical[at] = bin[2 * bin.length / 3];
        }
    }

    public static PowerSpectrum of(Bitmap image, Job job) {
        return SPECTRUM.of(
                image, () -> new PowerSpectrum(Exposure.magnified(Transparency.opaqueStandIn(image, job)), job));
    }

    /** The mean over the channels, scaled so that a wave's peak is the square of its height. */
    private float[] power(Bitmap image, Region window, Job job) {
        Workspace work = new Workspace(job);
        Planes planes = Planes.of(Tile.of(image).padded(window, Border.REPLICATE, work), work);
        FloatFFT_1D transform = new FloatFFT_1D(side);
        double[] hann = IntStream.range(0, side)
                .mapToDouble(i -> 2 * (1 - StrictMath.cos(2 * Math.PI * i / side)) / side / Math.sqrt(2))
                .toArray();
        float[] power = new float[side * side];
        float[][] rows = new float[side][2 * side];
        float[] column = new float[2 * side];
        for (int c = 0; c < planes.count(); c++) {
            int channel = c;
            float ground = (float) Quantiles.of(
                    IntStream.range(0, side)
                            .mapToDouble(i -> planes.values()[planes.index(channel, window.x() + i, window.y() + i)]),
                    0.5);
            for (int y = 0; y < side; y++) {
                for (int x = 0; x < side; x++) {
                    float level = planes.values()[planes.index(c, window.x() + x, window.y() + y)] - ground;
                    // A star can lie far beyond white, and would drown all else.
                    rows[y][2 * x] = (float) (Math.max(-255, Math.min(255, level)) * hann[x] * hann[y]);
                    rows[y][2 * x + 1] = 0;
                }
                transform.complexForward(rows[y]);
            }
            for (int u = 0; u < side; u++) {
                for (int y = 0; y < side; y++) {
                    column[2 * y] = rows[y][2 * u];
                    column[2 * y + 1] = rows[y][2 * u + 1];
                }
                transform.complexForward(column);
                for (int v = 0; v < side; v++) {
                    power[v * side + u] +=
                            (column[2 * v] * column[2 * v] + column[2 * v + 1] * column[2 * v + 1]) / planes.count();
                }
            }
        }
        return power;
    }

    private float at(float[] power, int u, int v) {
        return power[(v & (side - 1)) * side + (u & (side - 1))];
    }

    /** The waves that are all over the image, the strongest first. */
    public List<Frequency> waves() {
        return waves(FAINTEST_WAVE);
    }

    /** Those higher than so many grey levels. */
    public List<Frequency> waves(double faintest) {
        return peaks(steady, faintest);
    }

    /** A halftone screen's frequency: the strongest peak that has a twin at right angles. */
    public Optional<Frequency> screen() {
        return screen(FAINTEST_SCREEN);
    }

    /** Among the peaks higher than so many grey levels. */
    public Optional<Frequency> screen(double faintest) {
        List<Frequency> peaks = peaks(typical, faintest);
        return peaks.stream()
                .filter(peak -> peaks.stream()
                        .anyMatch(other ->
                                other.distance(new Frequency(-peak.y(), peak.x())) < 0.5 / side + 0.02 * peak.radius()))
                .findFirst();
    }

    /** The deviation of white noise that would fill the spectrum as high as its median, in grey levels. */
    public double grain() {
        // Under this window, white noise gives each bin (3 × deviation / side)².
        return side == 0 ? 0 : side * Math.sqrt(typicalQuantile(0.5)) / 3;
    }

    private double typicalQuantile(double share) {
        float[] sorted = typical.clone();
        Arrays.sort(sorted);
        return sorted[(int) (share * sorted.length)];
    }

    private List<Frequency> peaks(float[] power, double faintest) {
        return IntStream.range(0, side == 0 ? 0 : side * (side / 2 + 1))
                .filter(at -> power[at] > faintest * faintest && isPeak(power, signed(at % side), at / side))
                .boxed()
                .sorted(Comparator.comparingDouble(at -> -power[at]))
                .limit(MOST_PEAKS)
                .map(at -> summit(power, signed(at % side), at / side))
                .toList();
    }

    private int signed(int bin) {
        return bin > side / 2 ? bin - side : bin;
    }

    /** It must stand above its surroundings in every direction, which the ridge that an edge makes does not. */
    private boolean isPeak(float[] power, int u, int v) {
        float own = at(power, u, v);
        if (Math.hypot(u, v) < LOWEST_BIN || (v % (side / 2) == 0 && u < 0)) {
            return false;
        }
        for (int[] way : AROUND) {
            float near = Math.min(at(power, u + 3 * way[0], v + 3 * way[1]), at(power, u + 4 * way[0], v + 4 * way[1]))
                    + Math.min(at(power, u - 3 * way[0], v - 3 * way[1]), at(power, u - 4 * way[0], v - 4 * way[1]));
            if (own <= at(power, u + way[0], v + way[1])
                    || own < at(power, u - way[0], v - way[1])
                    || own < LEAST_RATIO * near / 2) {
                return false;
            }
        }
        return true;
    }

    /** Between the bins, by a parabola through the logarithms. */
    private Frequency summit(float[] power, int u, int v) {
        return new Frequency(
                        (u + offset(at(power, u - 1, v), at(power, u, v), at(power, u + 1, v))) / side,
                        (v + offset(at(power, u, v - 1), at(power, u, v), at(power, u, v + 1))) / side)
                .rounded();
    }

    private static double offset(double before, double own, double after) {
        double rise = StrictMath.log((own + 1e-12) / (before + 1e-12));
        double fall = StrictMath.log((own + 1e-12) / (after + 1e-12));
        return rise + fall > 0 ? Math.max(-0.5, Math.min(0.5, (rise - fall) / (2 * (rise + fall)))) : 0;
    }

    /** The highest summit within {@code reach} cycles a pixel of where someone has pointed. */
    public Frequency nearest(Frequency pointed, double reach) {
        int bins = (int) Math.ceil(reach * side);
        Region near = new Region((int) Math.round(pointed.x() * side), (int) Math.round(pointed.y() * side), 1, 1)
                .grow(bins, bins);
        return near.split(1, 1).stream()
                .filter(bin ->
                        Math.hypot(bin.x(), bin.y()) >= 2 && 2 * Math.max(Math.abs(bin.x()), Math.abs(bin.y())) < side)
                .max(Comparator.comparingDouble(bin -> at(typical, bin.x(), bin.y())))
                .map(bin -> summit(typical, bin.x(), bin.y()))
                .orElse(pointed.rounded());
    }

    /** The logarithm of the power, with frequency 0 in the middle. */
    public Bitmap picture() {
        if (side == 0) {
            return Bitmap.wrapOpaque(1, 1, new int[] {Argb.OPAQUE});
        }
        double floor = Math.log(1e-9 + typicalQuantile(0.05));
        int[] pixels = new int[side * side];
        Arrays.setAll(
                pixels,
                i -> Argb.grey(Argb.round(20
                        + 22 * (Math.log(1e-9 + at(typical, i % side - side / 2, i / side - side / 2)) - floor))));
        return Bitmap.wrapOpaque(side, side, pixels);
    }
}
