package quell.filter.noise;

import java.util.Arrays;
import java.util.List;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.PixelRule;
import quell.engine.Tile;
import quell.filter.LocalFilter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.SeedSetting;
import quell.filter.Step;
import quell.image.Argb;

/** Shot noise. Each value becomes a count of photons, drawn from the exact distribution and scaled back. */
public final class Poisson extends LocalFilter {
    private static final NumberSetting PEAK = NumberSetting.decimal(
            "peak", "Peak", 30, 0.1, 10_000, "The photons that white stands for. Fewer mean more noise.");

    // Far above white, where only a stray value of a float image lies.
    private static final double MOST_PHOTONS = 1e7;

    /** The chances of at most {@code least}, {@code least + 1}… photons. */
    private static final class Counts {
        private final int least;
        private final double[] cumulative;

        Counts(double mean) {
            int mode = (int) mean;
            int reach = (int) (7 * Math.sqrt(mean)) + 10;
            least = Math.max(0, mode - reach);
            cumulative = new double[mode + reach - least + 1];
            // Relative to the likeliest count, since e^−mean itself would underflow.
            cumulative[mode - least] = 1;
            for (int count = mode + 1; count <= mode + reach; count++) {
                cumulative[count - least] = cumulative[count - least - 1] * mean / count;
            }
            for (int count = mode; count > least; count--) {
                cumulative[count - least - 1] = cumulative[count - least] * count / mean;
            }
            for (int i = 1; i < cumulative.length; i++) {
                cumulative[i] += cumulative[i - 1];
            }
        }

        int draw(double uniform) {
            int found = Arrays.binarySearch(cumulative, uniform * cumulative[cumulative.length - 1]);
            return least + (found >= 0 ? found : -found - 1);
        }
    }

    /** The draws for the 256 levels, each searched from where its uniform number's first bits say to begin. */
    private static final class Table {
        private static final int STARTS = 256;

        private final double[][] cumulative = new double[256][];
        private final byte[][] results = new byte[256][];
        private final short[] starts = new short[256 * STARTS];

        Table(double peak) {
            for (int level = 0; level < 256; level++) {
                Counts counts = new Counts(level * peak / 255);
                cumulative[level] = counts.cumulative;
                results[level] = new byte[counts.cumulative.length];
                for (int i = 0; i < results[level].length; i++) {
                    results[level][i] = (byte) Argb.round((counts.least + i) * 255 / peak);
                }
                for (int start = 1; start < STARTS; start++) {
                    starts[level * STARTS + start] = (short) (counts.draw((double) start / STARTS) - counts.least);
                }
            }
        }

        int draw(int level, double uniform) {
            double[] chances = cumulative[level];
            double reached = uniform * chances[chances.length - 1];
            int at = starts[level * STARTS + (int) (uniform * STARTS)];
            while (chances[at] < reached) {
                at++;
            }
            return results[level][at] & 0xFF;
        }
    }

    public Poisson() {
        super(
                "poisson",
                "Poisson Noise",
                "Adds the shot noise of a photo taken in little light.",
                PEAK,
                SeedSetting.SEED);
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        PixelRandom random = new PixelRandom(step, page);
        double peak = step.get(PEAK);
        double photon = page.image().scale().white() / peak;
        PixelRule anyDepth =
                (in, x, y, c) -> photon * draw(Math.max(0, in.value(x, y, c)) / photon, random.uniform(x, y, c));
        Table table = new Table(peak);
        return List.of(anyDepth.passes(0).get(0).orPacked(Pass.overRows(0, 0, Border.REPLICATE, (in, out, work) -> {
            for (int y = out.area().y(); y < out.area().bottom(); y++) {
                drawRow(table, random, in, out, y);
            }
        })));
    }

    private static void drawRow(Table table, PixelRandom random, Tile in, Tile out, int y) {
        for (int x = out.area().x(); x < out.area().right(); x++) {
            int pixel = in.get(x, y);
            int blue = table.draw(Argb.blue(pixel), random.uniform(x, y, 0));
            out.set(
                    x,
                    y,
                    in.isGrey()
                            ? Argb.grey(blue)
                            : Argb.of(
                                    255,
                                    table.draw(Argb.red(pixel), random.uniform(x, y, 2)),
                                    table.draw(Argb.green(pixel), random.uniform(x, y, 1)),
                                    blue));
        }
    }

    /** Deep values are too many for a table each. */
    private static int draw(double mean, double uniform) {
        return new Counts(Math.min(mean, MOST_PHOTONS)).draw(uniform);
    }
}
