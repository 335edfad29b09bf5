package quell.filter.denoise;

import quell.engine.Opponent;
import quell.engine.Planes;
import quell.engine.Workspace;
import quell.engine.linear.PlaneBlur;
import quell.engine.linear.Weights;
import quell.image.Region;

/** Auto Denoise's detail setting: gives back a share of the finest luma that was removed. */
public final class Texture {
    /** How far around the region both pictures are read. */
    public static final int REACH = 2;

    private static final PlaneBlur LOW_PASS = new PlaneBlur(Weights.binomial(REACH));

    private Texture() {}

    /** Both are on the {@link Opponent} axes. */
    public static void restore(Planes noisy, Planes clean, float share, Region region, Workspace work) {
        Region area = region.grow(REACH, REACH);
        Planes removed = new Planes(area, 3, work);
        removed.copyFrom(0, noisy, Opponent.LUMA, area);
        removed.addScaled(0, clean, Opponent.LUMA, -1, area);
        LOW_PASS.apply(removed, 0, 1, 2, region);
        clean.addScaled(Opponent.LUMA, removed, 0, share, region);
        clean.addScaled(Opponent.LUMA, removed, 2, -share, region);
    }
}
