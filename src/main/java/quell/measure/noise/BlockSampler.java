package quell.measure.noise;

import static quell.kernel.DctKernels.SIDE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.Opponent;
import quell.engine.Parallel;
import quell.engine.Planes;
import quell.engine.Pyramid;
import quell.engine.Tile;
import quell.engine.Transparency;
import quell.engine.Workspace;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.kernel.DctKernels;
import quell.kernel.Lanes;
import quell.measure.Extremes;

/** Takes blocks from all over an image, at each scale, leaving out those that can say nothing about its noise. */
final class BlockSampler {
    private static final int WINDOW = 256;
    private static final int MOST_WINDOWS = 48;
    private static final int BLOCKS_A_SCALE = 12_000;
    private static final int AREA = SIDE * SIDE;
    private static final float MOST_CLIPPED = 0.6f;
    // Noise of which a share s is clipped keeps about (1 − s) to this power of its variance.
    private static final double CLIPPING_POWER = 1.6;
    // Counts as more clipping than any block can make up for, at any scale.
    private static final float HIDDEN = 1e6f;
    private static final int[] RING_OF =
            IntStream.range(0, AREA).map(Block::ringOf).toArray();
    private static final int[] RING_SIZES =
            IntStream.range(0, Block.RINGS).map(Block::coefficientsIn).toArray();

    private BlockSampler() {}

    /** Squares spread evenly over the image: enough to cover a small one, and a sample of a large one. */
    static List<Region> windows(Region image) {
        int across = (image.width() + WINDOW - 1) / WINDOW;
        int down = (image.height() + WINDOW - 1) / WINDOW;
        while (across * down > MOST_WINDOWS) {
            if (across > down) {
                across--;
            } else {
                down--;
            }
        }
        int width = Math.min(WINDOW, image.width());
        int height = Math.min(WINDOW, image.height());
        List<Region> windows = new ArrayList<>();
        for (int i = 0; i < across * down; i++) {
            long x = (long) (image.width() - width) * (i % across) / Math.max(1, across - 1);
            long y = (long) (image.height() - height) * (i / across) / Math.max(1, down - 1);
            windows.add(new Region((int) x, (int) y, width, height));
        }
        return windows;
    }

    /** The blocks of each scale, in an order that does not depend on the threads. */
    static List<List<Block>> sample(Bitmap image, Job job) {
        List<Region> windows = windows(image.bounds());
        double spacing = Math.sqrt((double) windows.size() * windows.get(0).area() / BLOCKS_A_SCALE);
        Bitmap finite = Transparency.finite(image, job);
        Block[][][] found = new Block[NoiseProfile.SCALES][windows.size()][];
        Parallel.forEachWithState(job, windows.size(), () -> {
            Workspace work = new Workspace(job);
            return index -> work.borrowing(() -> {
                Planes planes = padded(finite, windows.get(index), work);
                Planes clipping = clipping(image, windows.get(index), work);
                for (int scale = 0; scale < NoiseProfile.SCALES; scale++) {
                    // An odd step visits every position within JPEG's grid of blocks.
                    found[scale][index] = blocks(planes, clipping, (int) (spacing / (1 << scale)) | 1, work);
                    planes = Pyramid.halve(planes, work);
                    clipping = Pyramid.halve(clipping, work);
                }
            });
        });
        return Arrays.stream(found)
                .map(scale -> Arrays.stream(scale).flatMap(Arrays::stream).toList())
                .toList();
    }

    /** By way of a copy, which has the room that kernels need after the last row. */
    private static Planes padded(Bitmap image, Region window, Workspace work) {
        return Opponent.of(Tile.of(image).padded(window, Border.REPLICATE, work), window, work);
    }

    /** For each pixel, the share of its channels that are 0 or 255. */
    private static Planes clipping(Bitmap image, Region window, Workspace work) {
        Planes shares = new Planes(window, 1, work);
        Bitmap extremes = Extremes.of(image.crop(window));
        for (int y = window.y(); y < window.bottom(); y++) {
            for (int x = window.x(); x < window.right(); x++) {
                int pixel = extremes.pixel(x - window.x(), y - window.y());
                int clipped = 0;
                for (int c = 0; c < 3; c++) {
                    clipped += Argb.channel(pixel, c) % 255 == 0 ? 1 : 0;
                }
                shares.values()[shares.index(0, x, y)] = Argb.alpha(pixel) == 0 ? HIDDEN : clipped / 3f;
            }
        }
        return shares;
    }

    private static Block[] blocks(Planes planes, Planes clipping, int step, Workspace work) {
        Region corners = Region.between(
                planes.area().x(),
                planes.area().y(),
                planes.area().right() - SIDE + 1,
                planes.area().bottom() - SIDE + 1);
        int count = (corners.width() + step - 1) / step;
        int stride = Lanes.roundUp(count);
        float[] values = work.floats(AREA * stride);
        float[] spare = work.floats(AREA * stride);
        List<Block> blocks = new ArrayList<>();
        for (int y = corners.y(); y < corners.bottom(); y += step) {
            float[][] energies = new float[count][planes.count() * Block.RINGS];
            // Luma comes last, so that its mean is still there afterwards.
            for (int c = planes.count() - 1; c >= 0; c--) {
                transform(planes, planes.index(c, corners.x(), y), step, count, values, spare);
                addEnergies(values, c, energies);
            }
            for (int i = 0; i < count; i++) {
                float clipped = mean(clipping, corners.x() + i * step, y);
                if (clipped <= MOST_CLIPPED && hasVariation(energies[i])) {
                    float restored = clipped == 0 ? 1 : (float) StrictMath.pow(1 - clipped, -CLIPPING_POWER);
                    for (int part = 0; part < energies[i].length; part++) {
                        energies[i][part] *= restored;
                    }
                    blocks.add(new Block(values[i] / SIDE * Opponent.brightnessPerLuma(planes.count()), energies[i]));
                }
            }
        }
        return blocks.toArray(Block[]::new);
    }

    /** Leaves a row of {@code values} for each coefficient, with an element for each block. */
    private static void transform(Planes planes, int first, int step, int count, float[] values, float[] spare) {
        int stride = Lanes.roundUp(count);
        for (int n = 0; n < AREA; n++) {
            int from = first + n / SIDE * planes.stride() + n % SIDE;
            for (int i = 0; i < count; i++) {
                values[n * stride + i] = planes.values()[from + i * step];
            }
        }
        DctKernels kernels = DctKernels.get();
        kernels.forward(values, 0, SIDE * stride, spare, 0, SIDE * stride, SIDE * stride);
        for (int v = 0; v < SIDE; v++) {
            kernels.forward(spare, v * SIDE * stride, stride, values, v * SIDE * stride, stride, count);
        }
    }

    private static void addEnergies(float[] coefficients, int channel, float[][] energies) {
        int stride = Lanes.roundUp(energies.length);
        for (int n = 1; n < AREA; n++) {
            int part = Block.part(channel, RING_OF[n]);
            float share = 1f / RING_SIZES[RING_OF[n]];
            for (int i = 0; i < energies.length; i++) {
                energies[i][part] += coefficients[n * stride + i] * coefficients[n * stride + i] * share;
            }
        }
    }

    /** A block of one colour is a frame or a caption's ground, and no part of the photograph. */
    private static boolean hasVariation(float[] energies) {
        return energies[Block.part(Opponent.LUMA, 0)] + energies[Block.part(Opponent.LUMA, Block.RINGS - 1)] > 1e-4;
    }

    private static float mean(Planes plane, int left, int top) {
        float sum = 0;
        for (int y = top; y < top + SIDE; y++) {
            int first = plane.index(0, left, y);
            for (int at = first; at < first + SIDE; at++) {
                sum += plane.values()[at];
            }
        }
        return sum / AREA;
    }
}
