package quell.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Region;
import quell.recipe.StepParser;
import quell.testing.Images;

class LevelsTest {
    @Test
    void followsItsFormula() {
        Bitmap steps = Images.levels(5, 10, 20, 45, 120, 200);
        Images.assertSame(Images.apply(steps, "levels black=20 white=120"), Images.levels(5, 0, 0, 64, 255, 255));
        Images.assertSame(
                Images.apply(steps, "levels black=20 white=120 gamma=2"), Images.levels(5, 0, 0, 128, 255, 255));
        Images.assertSame(Images.apply(steps, "levels"), steps);
    }

    @Test
    void autoStretchesADarkPictureAndLeavesAFlatOne() {
        Bitmap dark = Images.of(51, 20, (x, y) -> Argb.grey(10 + x));
        Images.assertSame(
                Images.apply(dark, "levels black=auto white=auto"), Images.apply(dark, "levels black=10 white=60"));
        Bitmap flat = Images.flat(9, 9, Argb.grey(77));
        Images.assertSame(Images.apply(flat, "levels black=auto white=auto"), flat);
    }

    @Test
    void floatsAreNotClampedAndDimCountsAreShownWhole() {
        Bitmap floats = Images.deep(Depth.FLOAT, 3, 1, (x, y) -> x / 2.0);
        assertThat(Images.apply(floats, "levels black=51 white=153").extent().white())
                .isCloseTo(2, within(1e-5));
        Bitmap counts =
                Images.apply(Images.deep(Depth.SHORT, 101, 9, (x, y) -> 300 + x), "levels black=auto white=auto");
        assertThat(counts.crop(new Region(50, 0, 1, 1)).pixel(0, 0)).isIn(Argb.grey(127), Argb.grey(128));
    }

    @Test
    void blackAboveWhiteIsRefused() {
        assertThatThrownBy(() -> StepParser.parse("levels black=200 white=100"))
                .isInstanceOf(InvalidStepException.class)
                .hasMessageContaining("less than white");
    }
}
