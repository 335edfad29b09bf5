package quell.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Depths;
import quell.image.Mask;
import quell.image.Region;
import quell.picture.Picture;
import quell.recipe.Edit;
import quell.recipe.Recipe;
import quell.recipe.StepParser;
import quell.testing.Images;

class DocumentTest {
    private static final Bitmap IMAGE = Images.noisy(64, 48);
    private static final long IMAGE_BYTES = 4 * 64 * 48;

    private final ResultCache cache = new ResultCache(3 * IMAGE_BYTES);
    private final Document document = new Document("a.png", Picture.of(IMAGE), cache);
    private final History history = document.history();

    private void perform(Change change) {
        document.commit(change, change.target().at(0).picture(Job.create()));
    }

    private void apply(String... steps) {
        perform(document.apply(
                steps[0], new Recipe(Stream.of(steps).map(StepParser::parse).toList())));
    }

    @Test
    void aRecipeIsOneUndo() {
        apply("median", "sharpen");
        assertThat(document.isModified()).isTrue();
        perform(history.undo().orElseThrow());
        assertThat(document.isModified()).isFalse();
        assertThat(history.undo()).isEmpty();
        perform(history.redo().orElseThrow());
        Images.assertSame(document.image(), Images.apply(IMAGE, "median", "sharpen"));
    }

    @Test
    void changingOrRemovingAStepReplaysTheLaterOnesAndCanBeUndone() {
        apply("median");
        apply("sharpen");
        perform(history.replace(history.timeline().get(1), StepParser.parse("median size=5")));
        Images.assertSame(document.image(), Images.apply(IMAGE, "median size=5", "sharpen"));
        perform(history.remove(history.timeline().get(1), history.timeline().get(1)));
        Images.assertSame(document.image(), Images.apply(IMAGE, "sharpen"));
        perform(history.undo().orElseThrow());
        perform(history.undo().orElseThrow());
        Images.assertSame(document.image(), Images.apply(IMAGE, "median", "sharpen"));
    }

    @Test
    void redoGoesOnFromAStepThatWasGoneBackTo() {
        apply("median");
        apply("sharpen");
        perform(history.visit(history.original()));
        perform(history.redo().orElseThrow());
        Images.assertSame(document.image(), Images.apply(IMAGE, "median"));
        perform(history.redo().orElseThrow());
        assertThat(history.redo()).isEmpty();
        assertThat(history.undo().orElseThrow().label()).isEqualTo("sharpen");
    }

    @Test
    void aLongHistoryKeepsToItsBudgetAndIsAllUndone() {
        List<Bitmap> states = new ArrayList<>();
        for (int seed = 0; seed < 30; seed++) {
            states.add(0, document.image());
            apply("gaussian-noise sigma=2 seed=" + seed);
        }
        for (Bitmap state : states) {
            perform(history.undo().orElseThrow());
            Images.assertSame(document.image(), state);
            assertThat(cache.bytesInMemory()).isLessThanOrEqualTo(3 * IMAGE_BYTES);
        }
        document.close();
        assertThat(cache.bytesInMemory()).isZero();
    }

    @Test
    void slowStepsKeepToTheDisksBudget() {
        Revision revision = history.original();
        for (int i = 0; i < 40; i++) {
            revision = revision.then(new Edit(StepParser.parse("mean"), null));
            cache.put(revision.at(0), Picture.of(IMAGE), Duration.ofSeconds(1));
        }
        assertThat(cache.bytesOnDisk()).isEqualTo(12 * IMAGE_BYTES);
        Images.assertSame(history.original().at(0).image(Job.create()), IMAGE);
    }

    @ParameterizedTest
    @EnumSource(names = {"SHORT", "FLOAT"})
    void aDeepOriginalComesBackFromTheDisk(Depth depth) {
        Bitmap deep = Depths.convert(Images.translucent(IMAGE), depth);
        Document other = new Document("deep", Picture.of(deep), new ResultCache(1));
        Change change = other.apply("mean", Images.recipe("mean", "mean"));
        other.commit(change, change.target().at(0).picture(Job.create()));
        Bitmap back = other.history().original().at(0).image(Job.create());
        assertThat(back).isNotSameAs(deep);
        assertThat(Images.values(back)).isEqualTo(Images.values(deep));
        Images.assertSame(back, deep);
    }

    @Test
    void masksAreSmallAndCount() {
        byte[] levels = new byte[1000 * 1000];
        Arrays.fill(levels, 0, 1000 * 990 + 7, (byte) 255);
        assertThat(Mask.of(Region.ofSize(1000, 1000), Region.ofSize(1000, 1000), levels)
                        .orElseThrow()
                        .bytes())
                .isLessThan(50_000);
        document.select(Mask.of(IMAGE.bounds(), new Region(1, 1, 2, 1), new byte[] {1, 2})
                .orElseThrow());
        apply("mean");
        assertThat(cache.bytesInMemory())
                .isEqualTo(2 * IMAGE_BYTES + document.selection().bytes());
    }

    @Test
    void aSelectionReadsBeyondItselfAndBlendsAlongItsEdge() {
        document.select(Mask.of(IMAGE.bounds(), new Region(10, 10, 2, 1), new byte[] {-1, -128})
                .orElseThrow());
        apply("mean size=9");
        Bitmap whole = Images.apply(IMAGE, "mean size=9");
        Images.assertSame(
                document.image(),
                Images.of(
                        64,
                        48,
                        (x, y) -> Argb.mix(
                                IMAGE.pixel(x, y),
                                whole.pixel(x, y),
                                y != 10 ? 0 : x == 10 ? 255 : x == 11 ? 128 : 0)));
    }
}
