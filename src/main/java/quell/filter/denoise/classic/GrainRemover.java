package quell.filter.denoise.classic;

import java.util.List;
import java.util.stream.IntStream;
import quell.engine.Border;
import quell.engine.Opponent;
import quell.engine.Pass;
import quell.engine.Planes;
import quell.engine.Pyramid;
import quell.engine.Tile;
import quell.engine.TileFilter;
import quell.engine.Workspace;
import quell.engine.linear.PlaneBlur;
import quell.engine.linear.Weights;
import quell.filter.denoise.Texture;
import quell.filter.denoise.Tuning;
import quell.image.Region;
import quell.measure.noise.NoiseProfile;

/**
 * Removes measured grain from a tile. Each scale of a pyramid is denoised by itself, and then lends the next finer one
 * its low frequencies, which that one's small blocks cannot tell from the picture.
 */
public final class GrainRemover implements TileFilter {
    private static final int GROUPED_SCALES = 2;
    // A scale's own finest frequencies ring, and the finer scale knows them better.
    private static final PlaneBlur LOW_PASS = new PlaneBlur(Weights.binomial(1));
    // The coarsest scale's blocks and the blending between scales, in full-size pixels. The patch groups need less.
    private static final int REACH = 176;

    private final List<ScaleNoise> scales;
    private final ClippingBias clipping;
    private final boolean grouped;
    private final float detail;

    public GrainRemover(NoiseProfile profile, Tuning tuning, boolean grouped) {
        this.scales = IntStream.range(0, NoiseProfile.SCALES)
                .mapToObj(scale -> new ScaleNoise(profile, scale, tuning))
                .toList();
        this.clipping = new ClippingBias(profile, Math.min(1, tuning.luma()));
        this.grouped = grouped;
        this.detail = tuning.detail();
    }

    public Pass pass() {
        return Pass.overBlocks(REACH, REACH, Border.MIRROR, this);
    }

    @Override
    public void apply(Tile in, Tile out, Workspace work) {
        Planes noisy = Opponent.of(in, in.area(), work);
        Region region = out.area().grow(Texture.REACH, Texture.REACH);
        Planes clean = denoise(noisy, 0, region, work);
        if (detail > 0) {
            Texture.restore(noisy, clean, detail, out.area(), work);
        }
        Planes channels = Opponent.toChannels(clean, work);
        // Only a picture is clipped at its black and white; a measurement must keep its mean.
        if (in.isClipped()) {
            clipping.undo(channels);
        }
        channels.store(out);
    }

    /** Planes that hold the result for {@code region} of a scale. */
    private Planes denoise(Planes noisy, int scale, Region region, Workspace work) {
        if (scale == scales.size() - 1) {
            return denoiseAlone(noisy, scale, region, work);
        }
        Region lent = Pyramid.around(region);
        Region shared = lent.grow(LOW_PASS.radius(), LOW_PASS.radius());
        Planes fine = denoiseAlone(noisy, scale, Pyramid.doubled(shared), work);
        work.borrowing(() -> {
            Planes coarse = denoise(Pyramid.halve(noisy, work), scale + 1, shared, work);
            Planes own = Pyramid.halve(fine, shared, work);
            Planes change = new Planes(shared, noisy.count() + 1, work);
            for (int c = 0; c < noisy.count(); c++) {
                change.copyFrom(c, coarse, c, shared);
                change.addScaled(c, own, c, -1, shared);
                LOW_PASS.apply(change, c, noisy.count(), c, lent);
                Pyramid.addDoubled(change, fine, c, region, work);
            }
        });
        return fine;
    }

    private Planes denoiseAlone(Planes noisy, int scale, Region region, Workspace work) {
        Planes result = new Planes(region, noisy.count(), work);
        work.borrowing(() -> {
            ScaleNoise noise = scales.get(scale);
            boolean inGroups = grouped && scale < GROUPED_SCALES;
            int margin = inGroups ? PatchGroups.REACH : 0;
            Region second = region.grow(margin, margin);
            Region first = second.grow(SlidingDct.REACH, SlidingDct.REACH);
            Planes trust = noise.trust(noisy, first.grow(SlidingDct.REACH, SlidingDct.REACH), work);
            // Every other row costs under 0.1 dB, and halves the time where most of it goes.
            SlidingDct dct = new SlidingDct(noisy, trust, noise, grouped || scale > 0 ? 1 : 2, work);
            Planes estimate = dct.wiener(dct.threshold(first), second);
            Planes last = inGroups ? PatchGroups.filter(noisy, estimate, trust, noise, work) : estimate;
            for (int c = 0; c < noisy.count(); c++) {
                result.copyFrom(c, last, c, region);
            }
        });
        return result;
    }
}
