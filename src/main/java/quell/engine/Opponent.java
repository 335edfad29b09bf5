package quell.engine;

import quell.image.Region;
import quell.kernel.Lanes;
import quell.kernel.PlaneKernels;

/**
 * Luma and two colour differences, on axes at right angles and of unit length, so that noise which is independent in
 * R, G and B keeps its deviation. A grey image is its own luma.
 */
public final class Opponent {
    public static final int LUMA = 0;

    private static final float THIRD = (float) Math.sqrt(1 / 3.0);
    private static final float HALF = (float) Math.sqrt(1 / 2.0);
    private static final float SIXTH = (float) Math.sqrt(1 / 6.0);
    private static final float[][] FROM_BGR = {{THIRD, THIRD, THIRD}, {-HALF, 0, HALF}, {SIXTH, -2 * SIXTH, SIXTH}};

    private Opponent() {}

    /** A region that the tile holds. */
    public static Planes of(Tile tile, Region region, Workspace work) {
        Planes planes = new Planes(region, tile.channels(), work);
        if (tile.isGrey()) {
            planes.load(LUMA, tile, 0);
            return planes;
        }
        int width = region.width();
        int step = Lanes.roundUp(width);
        float[] bgr = work.floats(3 * step);
        for (int y = region.y(); y < region.bottom(); y++) {
            for (int c = 0; c < 3; c++) {
                tile.readLevels(region.x(), y, c, bgr, c * step, width);
            }
            for (int c = 0; c < 3; c++) {
                float[] axis = FROM_BGR[c];
                int to = planes.index(c, region.x(), y);
                PlaneKernels.get().mix(bgr, 0, step, axis[0], axis[1], axis[2], planes.values(), to, width);
            }
        }
        return planes;
    }

    /** Blue, green and red again. */
    public static Planes toChannels(Planes planes, Workspace work) {
        if (planes.count() == 1) {
            return planes;
        }
        Planes bgr = new Planes(planes.area(), 3, work);
        int size = planes.size();
        for (int c = 0; c < 3; c++) {
            PlaneKernels.get()
                    .mix(
                            planes.values(),
                            0,
                            size,
                            FROM_BGR[0][c],
                            FROM_BGR[1][c],
                            FROM_BGR[2][c],
                            bgr.values(),
                            bgr.start(c),
                            size);
        }
        return bgr;
    }

    /** How much of a channel, numbered from blue, is in an axis. */
    public static float weight(int axis, int channel) {
        return FROM_BGR[axis][channel];
    }

    /** What turns luma into the mean of the channels. */
    public static float brightnessPerLuma(int channels) {
        return channels == 1 ? 1 : THIRD;
    }
}
