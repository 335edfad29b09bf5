package quell.io.raw;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Range;
import quell.image.Region;
import quell.image.Samples;
import quell.image.Scale;
import quell.image.Sensor;

/**
 * Fills in the two colours that each photosite lacks, and keeps the one that it measured. Green comes first: in Bayer's
 * pattern from Hamilton and Adams's estimates along rows and columns, and in X-Trans from its neighbours, corrected
 * once by colour differences. Red and blue follow by their differences from green. It is a cheap start, which the raw
 * denoiser finishes; {@code trainer/sensors.py} does the same.
 */
final class Demosaic {
    // A whole number of periods, so that a tile's sites are those of the image.
    private static final int MARGIN = SensorLevels.PERIOD;
    private static final int SIDE = 40 * SensorLevels.PERIOD;
    private static final int STRIDE = SIDE + 2 * MARGIN;
    private static final int[] NEAR = {1, 2, 1};
    private static final int[] WIDE = {1, 4, 6, 4, 1};

    /** The weighted mean of the sites of one colour around a site. */
    private static final class Taps {
        private final int[] offsets;
        private final float[] weights;

        Taps(SensorLevels levels, int site, int colour, int[] window) {
            int side = window.length;
            int[] used = IntStream.range(0, side * side)
                    .filter(i -> levels.colour(SensorLevels.site(
                                    site % SensorLevels.PERIOD + i % side - side / 2,
                                    site / SensorLevels.PERIOD + i / side - side / 2))
                            == colour)
                    .toArray();
            int total = Arrays.stream(used)
                    .map(i -> window[i % side] * window[i / side])
                    .sum();
            offsets = Arrays.stream(used)
                    .map(i -> (i / side - side / 2) * STRIDE + i % side - side / 2)
                    .toArray();
            weights = new float[used.length];
            for (int i = 0; i < used.length; i++) {
                weights[i] = (float) window[used[i] % side] * window[used[i] / side] / total;
            }
        }

        float mean(float[] values, int at) {
            float sum = 0;
            for (int i = 0; i < offsets.length; i++) {
                sum += weights[i] * values[at + offsets[i]];
            }
            return sum;
        }
    }

    private final Bitmap counts;
    private final Region visible;
    private final SensorLevels levels;
    private final boolean isBayer;
    private final Taps[][] near = new Taps[3][];
    private final Taps[] wide;
    private final float[] gains = new float[3];
    private final float full;

    /** The sensor's clip is a share of the levels' range. */
    Demosaic(Bitmap counts, Region visible, SensorLevels levels, Sensor sensor) {
        this.counts = counts;
        this.visible = visible;
        this.levels = levels;
        this.isBayer = levels.isBayer();
        this.full = (float) (sensor.clip() * levels.range());
        int sites = SensorLevels.PERIOD * SensorLevels.PERIOD;
        Arrays.setAll(
                near,
                c -> IntStream.range(0, sites)
                        .mapToObj(site -> new Taps(levels, site, c, NEAR))
                        .toArray(Taps[]::new));
        wide = IntStream.range(0, sites)
                .mapToObj(site -> new Taps(levels, site, levels.colour(site), WIDE))
                .toArray(Taps[]::new);
        for (int c = 0; c < 3; c++) {
            gains[c] = (float) sensor.balance().of(c);
        }
    }

    /** The picture, with the levels' range brought to the scale's. */
    Bitmap render(Scale scale, Job job) {
        Samples result = Samples.blank(Depth.SHORT, scale, 3, false, visible.width() * visible.height());
        List<Region> tiles = Region.ofSize(visible.width(), visible.height()).split(SIDE, SIDE);
        Parallel.forEachWithState(job, tiles.size(), () -> {
            float[][] planes = new float[3][STRIDE * STRIDE];
            return index -> {
                Region tile = tiles.get(index);
                load(tile, planes[0]);
                green(tile, planes[0], planes[1], planes[2]);
                store(tile, planes[0], planes[1], planes[2], result);
            };
        });
        return Bitmap.wrap(visible.width(), visible.height(), result);
    }

    /** Balanced, so that colour differences are small, and with black at 0. Beyond the edge, whole periods repeat. */
    private void load(Region tile, float[] mosaic) {
        short[] from = counts.samples().shorts(0);
        for (int y = 0; y < tile.height() + 2 * MARGIN; y++) {
            int row = (visible.y() + inside(tile.y() + y - MARGIN, visible.height())) * counts.width() + visible.x();
            for (int first = 0; first < SensorLevels.PERIOD; first++) {
                int site = SensorLevels.site(first, y);
                float black = (float) levels.black(levels.colour(site), site);
                float gain = gains[levels.colour(site)];
                for (int x = first; x < tile.width() + 2 * MARGIN; x += SensorLevels.PERIOD) {
                    mosaic[y * STRIDE + x] =
                            gain * ((from[row + inside(tile.x() + x - MARGIN, visible.width())] & 0xFFFF) - black);
                }
            }
        }
    }

    private int inside(int position, int length) {
        int period = isBayer ? 2 : SensorLevels.PERIOD;
        if (position < 0) {
            return Math.floorMod(position, period);
        }
        return position < length ? position : position - ((position - length) / period + 1) * period;
    }

    /** Leaves green, and each site's difference from it. */
    private void green(Region tile, float[] mosaic, float[] green, float[] differences) {
        forEachRun(tile, 2, (site, from, to) -> {
            for (int at = from; at < to; at += SensorLevels.PERIOD) {
                green[at] = levels.colour(site) == 1
                        ? mosaic[at]
                        : isBayer ? directed(mosaic, at) : near[1][site].mean(mosaic, at);
                differences[at] = mosaic[at] - green[at];
            }
        });
        if (!isBayer) {
            forEachRun(tile, 4, (site, from, to) -> {
                for (int at = from; at < to; at += SensorLevels.PERIOD) {
                    green[at] = mosaic[at] - wide[site].mean(differences, at);
                }
            });
            for (int at = 0; at < differences.length; at++) {
                differences[at] = mosaic[at] - green[at];
            }
        }
    }

    /** The two estimates, each weighed by the other's squared gradient. */
    private static float directed(float[] mosaic, int at) {
        float curveX = 2 * mosaic[at] - mosaic[at - 2] - mosaic[at + 2];
        float curveY = 2 * mosaic[at] - mosaic[at - 2 * STRIDE] - mosaic[at + 2 * STRIDE];
        float gradientX = Math.abs(mosaic[at - 1] - mosaic[at + 1]) + Math.abs(curveX);
        float gradientY = Math.abs(mosaic[at - STRIDE] - mosaic[at + STRIDE]) + Math.abs(curveY);
        float weightX = gradientY * gradientY + 1e-3f;
        float weightY = gradientX * gradientX + 1e-3f;
        return (weightX * ((mosaic[at - 1] + mosaic[at + 1]) / 2 + curveX / 4)
                        + weightY * ((mosaic[at - STRIDE] + mosaic[at + STRIDE]) / 2 + curveY / 4))
                / (weightX + weightY);
    }

    /** A colour that is full at all the nearest sites is full here too, or a blown part would have a tinted rim. */
    private void store(Region tile, float[] mosaic, float[] green, float[] differences, Samples result) {
        Range target = result.scale().levels();
        float black = (float) target.black() + 0.5f;
        float most = (float) target.value(255 * full / levels.range()) + 0.5f;
        forEachRun(tile, MARGIN, (site, from, to) -> {
            int start =
                    (tile.y() + from / STRIDE - MARGIN) * visible.width() + tile.x() + from % STRIDE - MARGIN - from;
            for (int c = 0; c < 3; c++) {
                short[] plane = result.shorts(c);
                Taps taps = near[c][site];
                boolean isMeasured = levels.colour(site) == c;
                float scale = (float) (target.width() / levels.range() / gains[c]);
                float blown = 0.995f * full * gains[c];
                for (int at = from; at < to; at += SensorLevels.PERIOD) {
                    float value = isMeasured ? mosaic[at] : c == 1 ? green[at] : green[at] + taps.mean(differences, at);
                    boolean isBlown = value > blown / 2 && (isMeasured ? value : taps.mean(mosaic, at)) >= blown;
                    float count = black + scale * value;
                    plane[start + at] = (short) (int) (isBlown || count > most ? most : count < 0 ? 0 : count);
                }
            }
        });
    }

    /** Every sixth place of a row, all of which are the same site. */
    private interface Run {
        void over(int site, int from, int to);
    }

    /** Over a tile with its margin, but for {@code inset} pixels all round. */
    private static void forEachRun(Region tile, int inset, Run run) {
        for (int y = inset; y < tile.height() + 2 * MARGIN - inset; y++) {
            for (int x = inset; x < inset + SensorLevels.PERIOD; x++) {
                run.over(SensorLevels.site(x, y), y * STRIDE + x, y * STRIDE + tile.width() + 2 * MARGIN - inset);
            }
        }
    }
}
