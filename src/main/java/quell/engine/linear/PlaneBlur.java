package quell.engine.linear;

import quell.engine.Planes;
import quell.image.Region;

/** A separable blur from plane to plane. Every tap is summed anew, so no result depends on where its tile begins. */
public final class PlaneBlur {
    private final Taps across;
    private final Taps down;
    private final int radius;

    /** The weights are as from {@link Weights}. */
    public PlaneBlur(double[] weights) {
        across = Taps.row(weights);
        down = Taps.column(weights);
        radius = weights.length / 2;
    }

    public int radius() {
        return radius;
    }

    /** Fills {@code region} of plane {@code to}, which may be {@code from}, by way of plane {@code spare}. */
    public void apply(Planes planes, int from, int spare, int to, Region region) {
        down.filter(planes, from, planes, spare, region.grow(radius, 0));
        across.filter(planes, spare, planes, to, region);
    }
}
