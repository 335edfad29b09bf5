package quell.filter.denoise.learned;

import java.util.List;
import quell.engine.Border;
import quell.engine.Engine;
import quell.engine.Job;
import quell.engine.Opponent;
import quell.engine.Pass;
import quell.engine.Planes;
import quell.engine.TileFilter;
import quell.filter.denoise.Tuning;
import quell.image.Bitmap;
import quell.image.Region;
import quell.network.Model;

/** Runs a denoising network over an image's tiles. */
public final class LearnedDenoiser {
    private LearnedDenoiser() {}

    public static Bitmap render(Model model, Hints hints, Tuning tuning, Bitmap source, Region region, Job job) {
        Strength strength = new Strength(tuning, hints.floor());
        Changes changes = Changes.of(model, hints, source, job);
        int margin = changes.margin(strength);
        TileFilter tiles = (in, out, work) -> {
            Region area = out.area().grow(margin, margin);
            Planes change = changes.over(area, in, work);
            Planes result = strength.apply(Opponent.of(in, area, work), change, out.area(), in.image(), work);
            Opponent.toChannels(result, work).store(out);
        };
        Pass pass = Pass.overFewTiles(model.network().reach() + margin, Border.MIRROR, region, job, tiles);
        return Engine.render(List.of(pass), source, region, job);
    }
}
