package quell.filter.denoise;

import quell.engine.Border;
import quell.engine.Opponent;
import quell.engine.Pass;
import quell.engine.Planes;
import quell.engine.Workspace;
import quell.engine.linear.PlaneBlur;
import quell.engine.linear.Weights;
import quell.image.Region;

/**
 * Auto Denoise's sharpen setting: an unsharp mask on the luma that acts only where there is a slope, so that what is
 * left of the noise in flat ground stays as it is. It hardly goes beyond the values around a pixel, so makes no halo.
 */
public final class Crispening {
    private static final PlaneBlur LOW_PASS = new PlaneBlur(Weights.gaussian(1.1, 3));
    private static final PlaneBlur NEIGHBOURHOOD = new PlaneBlur(Weights.binomial(2));

    /** How far around the region the picture is read. */
    public static final int REACH = 6;

    // In grey levels a pixel: the slope at which an edge gets half of the effect.
    private static final float FAINTEST_SLOPE = 2;
    private static final float GAIN = 1.5f;
    private static final float OVERSHOOT = 0.2f;

    private static final int LUMA = 0;
    private static final int BLURRED = 1;
    private static final int SLOPES = 2;
    private static final int SPARE = 3;

    private Crispening() {}

    public static Pass pass(float amount) {
        return Pass.overBlocks(REACH, REACH, Border.MIRROR, (in, out, work) -> {
            Planes picture = Opponent.of(in, in.area(), work);
            apply(picture, amount, out.area(), work);
            Opponent.toChannels(picture, work).store(out);
        });
    }

    /** The picture is on the {@link Opponent} axes. */
    public static void apply(Planes picture, float amount, Region region, Workspace work) {
        Region sloped = region.grow(NEIGHBOURHOOD.radius(), NEIGHBOURHOOD.radius());
        Planes planes = new Planes(region.grow(REACH, REACH), 4, work);
        planes.copyFrom(LUMA, picture, Opponent.LUMA, planes.area());
        LOW_PASS.apply(planes, LUMA, SPARE, BLURRED, sloped.grow(1, 1));
        float[] values = planes.values();
        int stride = planes.stride();
        int size = planes.size();
        float toSlope = Opponent.brightnessPerLuma(picture.count()) / 2 / FAINTEST_SLOPE;
        for (int y = sloped.y(); y < sloped.bottom(); y++) {
            for (int x = sloped.x(), at = planes.index(BLURRED, x, y); x < sloped.right(); x++, at++) {
                float across = (values[at + 1] - values[at - 1]) * toSlope;
                float down = (values[at + stride] - values[at - stride]) * toSlope;
                values[at + (SLOPES - BLURRED) * size] = across * across + down * down;
            }
        }
        NEIGHBOURHOOD.apply(planes, SLOPES, SPARE, SLOPES, region);
        for (int y = region.y(); y < region.bottom(); y++) {
            for (int x = region.x(), at = planes.index(LUMA, x, y); x < region.right(); x++, at++) {
                float energy = values[at + SLOPES * size];
                float edge = energy * energy / (energy * energy + 1);
                float sharp = values[at] + GAIN * amount * edge * (values[at] - values[at + BLURRED * size]);
                float held = within(sharp, values, at, stride);
                picture.values()[picture.index(Opponent.LUMA, x, y)] = held + OVERSHOOT * (sharp - held);
            }
        }
    }

    private static float within(float value, float[] values, int centre, int stride) {
        float least = values[centre];
        float most = least;
        for (int row = centre - stride; row <= centre + stride; row += stride) {
            for (int at = row - 1; at <= row + 1; at++) {
                least = Math.min(least, values[at]);
                most = Math.max(most, values[at]);
            }
        }
        return Math.max(least, Math.min(most, value));
    }
}
