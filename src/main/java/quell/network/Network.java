package quell.network;

import java.util.List;
import quell.engine.Planes;
import quell.engine.Workspace;
import quell.image.Region;
import quell.kernel.Kernels;

/** A trained U-Net that works at half size and below. Immutable, and safe to run from several threads. */
public final class Network {
    /** A mask's log-odds are this many times the network's output, as in its training. */
    public static final float LOGIT_GAIN = 32;

    // In pixels: about a second's work for the plain kernels.
    private static final int WORTH_WAITING = 30_000;

    private final int outputs;
    private final int alignment;
    private final Panels[] first;
    private final Level levels;
    private final Panels[] last;

    Network(int hints, int outputs, List<Level.Shape> shapes, Level.Layers layers) {
        int width = shapes.get(0).width();
        this.outputs = outputs;
        this.alignment = 1 << shapes.size();
        this.first = Panels.winograd(layers.next(InputStage.PICTURE_CHANNELS + hints, width, 3));
        this.levels = new Level(shapes, layers);
        this.last = Panels.winograd(layers.next(width, 4 * outputs, 3));
    }

    /** How far around a region {@link #run} reads. */
    public int reach() {
        // The first and last layers, and a pixel to round to whole squares and blocks at each of the two sizes.
        return 2 * (levels.reach() + 3) + 1;
    }

    /**
     * The network's outputs over a region of an image, as it was trained to give them. No value depends on the region.
     *
     * @param picture blue, green and red or one grey plane, from 0 to 255, as far as {@link #reach} around the region
     *     and mirrored outside the image
     * @param hints for each further input of the network, its value at each grey level
     */
    public Planes run(Planes picture, float[][] hints, Region image, Region region, Workspace work) {
        if (region.area() > WORTH_WAITING) {
            Kernels.awaitNetwork(work::checkCancelled);
        }
        Planes result = new Planes(region, outputs, work);
        work.borrowing(() -> {
            Scratch scratch = Scratch.in(work);
            Region padded = Region.ofSize(
                    (image.width() + alignment - 1) & -alignment, (image.height() + alignment - 1) & -alignment);
            Stage stage =
                    new WindowStage(new InputStage(picture, hints, Stage.halved(padded)), first, false, null, scratch);
            Stage.Reader squares =
                    new WindowStage(levels.connect(stage, scratch), last, false, null, scratch).newReader();
            squares.stage().require(Stage.halved(region));
            for (int y = region.y(); y < region.bottom(); y++) {
                work.checkCancelled();
                squares.pass(y / 2);
                unfold(squares.row(y / 2), squares.stage(), y, result);
            }
        });
        return result;
    }

    /** The same for a network that takes the picture alone. */
    public Planes run(Planes picture, Region image, Region region, Workspace work) {
        return run(picture, new float[0][], image, region, work);
    }

    private void unfold(float[] row, Stage squares, int y, Planes result) {
        float[] values = result.values();
        Region region = result.area();
        int origin = squares.index(0) + y % 2 * 2 * outputs;
        int step = squares.channels();
        for (int output = 0; output < outputs; output++) {
            int to = result.index(output, 0, y);
            for (int x = region.x(); x < region.right(); x++) {
                values[to + x] = row[origin + (x >> 1) * step + (x & 1) * outputs + output];
            }
        }
    }
}
