package quell.network;

import quell.engine.Planes;
import quell.image.Region;
import quell.kernel.Lanes;

/**
 * The picture at half size, each pixel holding the R, G and B of a 2×2 square, from −0.5 to 0.5, and then the hints for
 * its tone, less 0.5.
 */
final class InputStage extends Stage {
    static final int PICTURE_CHANNELS = 12;
    /** They fill the rest of a vector, and so cost next to nothing. */
    static final int MOST_HINTS = 4;

    private final Planes picture;
    private final float[][] hints;

    InputStage(Planes picture, float[][] hints, Region bounds) {
        super(bounds, Lanes.roundUp(PICTURE_CHANNELS + MOST_HINTS));
        this.picture = picture;
        this.hints = hints;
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
        for (int channel = 0; channel < PICTURE_CHANNELS; channel++) {
            int plane = picture.count() == 1 ? 0 : 2 - channel % 3;
            int from = picture.index(plane, 2 * blocks().x() + channel / 3 % 2, 2 * y + channel / 6);
            int to = index(blocks().x()) + channel;
            for (int x = 0; x < blocks().width(); x++) {
                row[to + x * step] = values[from + 2 * x] * (1 / 255f) - 0.5f;
            }
        }
        for (int x = 0, at = index(blocks().x()); hints.length > 0 && x < blocks().width(); x++, at += step) {
            float sum = 0;
            for (int channel = 0; channel < PICTURE_CHANNELS; channel += 3) {
                sum += row[at + channel] + row[at + channel + 1] + row[at + channel + 2];
            }
            int tone = Math.max(0, Math.min(255, (int) (sum * (255f / PICTURE_CHANNELS) + 128)));
            for (int hint = 0; hint < hints.length; hint++) {
                row[at + PICTURE_CHANNELS + hint] = hints[hint][tone] - 0.5f;
            }
        }
    }
}
