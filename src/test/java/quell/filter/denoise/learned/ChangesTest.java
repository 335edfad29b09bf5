package quell.filter.denoise.learned;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.Planes;
import quell.engine.Tile;
import quell.engine.Workspace;
import quell.image.Bitmap;
import quell.network.Model;
import quell.testing.Images;

class ChangesTest {
    private final Bitmap image = Images.noisy(40, 30);

    private Planes change(Model model, Job job) {
        Workspace work = new Workspace(job);
        int reach = model.network().reach();
        Tile in = Tile.of(image).padded(image.bounds().grow(reach, reach), Border.MIRROR, work);
        return Changes.of(model.network(), image, image.bounds(), job).over(image.bounds(), in, work);
    }

    @Test
    void theNetworkRunsOnceWhileSettingsAreTuned() {
        Planes first = change(Model.FAST_2, Job.create().tuning());
        assertThat(change(Model.FAST_2, Job.create().tuning())).isSameAs(first);
        assertThat(change(Model.BEST_2, Job.create().tuning())).isNotSameAs(first);
    }

    @Test
    void aBatchKeepsNothing() {
        assertThat(change(Model.FAST_2, Job.create())).isNotSameAs(change(Model.FAST_2, Job.create()));
    }
}
