package quell.recipe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quell.engine.Job;
import quell.filter.Filter;
import quell.filter.Page;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Region;
import quell.testing.Images;

class PatchworkTest {
    private static final Region VIEW = new Region(100, 50, 700, 500);

    @Test
    void aPlanCoversWhatIsLackingOnceAndBeginsInTheMiddle() {
        Random random = new Random(1);
        for (int trial = 0; trial < 50; trial++) {
            Region view = new Region(
                    random.nextInt(50), random.nextInt(50), 1 + random.nextInt(3000), 1 + random.nextInt(2000));
            List<Region> done = Stream.generate(() -> new Region(
                            random.nextInt(2000), random.nextInt(1500), random.nextInt(600), random.nextInt(600)))
                    .limit(trial % 4)
                    .toList();
            List<Region> plan = Patchwork.plan(view, done);
            for (int probe = 0; probe < 300; probe++) {
                int x = random.nextInt(3100);
                int y = random.nextInt(2100);
                boolean lacking = view.contains(x, y) && done.stream().noneMatch(part -> part.contains(x, y));
                assertThat(plan.stream().filter(part -> part.contains(x, y))).hasSize(lacking ? 1 : 0);
            }
            if (done.isEmpty()) {
                assertThat(plan.get(0).contains(view.x() + view.width() / 2, view.y() + view.height() / 2))
                        .isTrue();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "median size=5,8",
        "grayscale,16",
        "levels black=20,32",
        "depth bits=16,8",
        "flip,8",
        "gaussian-noise seed=1,16"
    })
    void aResultThatWasPartlyPreviewedIsTheSame(String text, int bits) {
        Bitmap image = Images.apply(Images.translucent(Images.noisy(900, 620)), "depth bits=" + bits);
        Step step = StepParser.parse(text);
        Bitmap expected = step.apply(image, Job.create());
        Patchwork patchwork = new Patchwork(step, Page.of(image));
        patchwork.fill(VIEW, Job.create(), piece -> {});
        patchwork.offer();
        Bitmap result = Recipe.of(step).apply(image, Job.create());
        assertThat(result.describe()).isEqualTo(expected.describe());
        assertThat(result.scale()).isEqualTo(expected.scale());
        Images.assertSame(result, expected);
    }

    @Test
    void whatWasPreviewedIsNotComputedAgain() {
        AtomicLong computed = new AtomicLong();
        Step step = Step.of(new Filter("count", "Count", "") {
            @Override
            protected Bitmap render(Step own, Page page, Region region, Job job) {
                computed.addAndGet(region.area());
                return page.image().crop(region);
            }
        });
        Bitmap image = Images.scene(900, 620);
        Patchwork patchwork = new Patchwork(step, Page.of(image));
        patchwork.fill(VIEW, Job.create(), piece -> {});
        patchwork.fill(VIEW.translate(40, 30), Job.create(), piece -> {});
        patchwork.offer();
        Recipe.of(step).apply(image, Job.create());
        assertThat(computed).hasValue(image.bounds().area());
    }
}
