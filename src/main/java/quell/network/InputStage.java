package quell.network;

import quell.engine.Planes;
import quell.image.Region;
import quell.kernel.Lanes;

/** The picture at half size, each pixel holding the R, G and B of a 2×2 square, from −0.5 to 0.5. */
final class InputStage extends Stage {
    static final int USED_CHANNELS = 12;

    private final Planes picture;

    InputStage(Planes picture, Region bounds) {
        super(bounds, Lanes.roundUp(USED_CHANNELS));
        this.picture = picture;
    }

    @Override
    void requireInputs(Region region) {}

    @Override
    void compute(int y, float[] upper, float[] lower) {
        fill(y, upper);
        fill(y + 1, lower);
    }

    private void fill(int y, float[] row) {
        float[] values = picture.values();
        int step = channels();
        for (int channel = 0; channel < USED_CHANNELS; channel++) {
            int plane = picture.count() == 1 ? 0 : 2 - channel % 3;
            int from = picture.index(plane, 2 * blocks().x() + channel / 3 % 2, 2 * y + channel / 6);
            int to = index(blocks().x()) + channel;
            for (int x = 0; x < blocks().width(); x++) {
                row[to + x * step] = values[from + 2 * x] * (1 / 255f) - 0.5f;
            }
        }
    }
}
