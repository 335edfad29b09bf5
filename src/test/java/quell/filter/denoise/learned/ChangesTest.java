package quell.filter.denoise.learned;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.Planes;
import quell.engine.Tile;
import quell.engine.Workspace;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.noise.NoiseFloor;
import quell.network.Model;
import quell.testing.Images;

class ChangesTest {
    private static final Region ROW = new Region(12, 9, 16, 1);

    private final Bitmap blank = Images.flat(40, 30, 0xFF406080);
    private final Bitmap image = Images.noisy(40, 30);

    private static float[] values(Planes change, Region part) {
        float[] values = new float[part.width()];
        System.arraycopy(change.values(), change.index(0, part.x(), part.y()), values, 0, part.width());
        return values;
    }

    /** The tile need not be of the image, which shows whether the network ran. */
    private float[] change(Model model, Bitmap shown, Region area, Job job) {
        Workspace work = new Workspace(job);
        int reach = model.network().reach();
        Tile in = Tile.of(shown).padded(image.bounds().grow(reach, reach), Border.MIRROR, work);
        return values(
                Changes.of(model, new Hints(NoiseFloor.of(image), false), image, job)
                        .over(area, in, work),
                ROW);
    }

    @Test
    void theNetworkRunsOnceForAPlaceHoweverItIsCutUp() {
        Job tuning = Job.create().tuning();
        float[] whole = change(Model.FAST, image, image.bounds(), Job.create());
        change(Model.FAST, image, new Region(0, 0, 20, 30), tuning);
        change(Model.FAST, image, new Region(12, 0, 28, 30), tuning);
        assertThat(change(Model.FAST, blank, ROW.grow(3, 3), tuning)).isEqualTo(whole);
        assertThat(change(Model.BEST, blank, ROW, tuning)).isNotEqualTo(whole);
    }

    @Test
    void aBatchKeepsNothing() {
        assertThat(change(Model.FAST, image, ROW, Job.create()))
                .isNotEqualTo(change(Model.FAST, blank, ROW, Job.create()));
    }
}
