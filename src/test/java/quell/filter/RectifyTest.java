package quell.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quell.engine.Job;
import quell.filter.page.Rectify;
import quell.image.Argb;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.image.Encoding;
import quell.image.Mapping;
import quell.image.Point;
import quell.image.Quad;
import quell.image.Region;
import quell.metadata.Resolution;
import quell.recipe.StepParser;
import quell.testing.Images;
import quell.testing.Pages;

class RectifyTest {
    private static final Bitmap PAGE = Pages.text(26, 0, true);

    /** As a camera with a focal length of 1100 pixels sees the page, leaning back and turned. */
    private static Quad seen(double lean, double turn) {
        return Quad.of(PAGE.bounds()).map(corner -> {
            double u = corner.x() - PAGE.width() / 2.0;
            double v = corner.y() - PAGE.height() / 2.0;
            double x = u * Math.cos(turn) - v * Math.sin(turn);
            double y = u * Math.sin(turn) + v * Math.cos(turn);
            double far = 1650 - y * Math.sin(lean);
            return new Point(450 + 1100 * x / far, 600 + 1100 * y * Math.cos(lean) / far);
        });
    }

    @ParameterizedTest
    @CsvSource({"0, 0.1", "0.4, 0", "0.5, -0.25", "-0.3, 0.3"})
    void aSheetIsFoundAndComesOutAtItsOwnProportionsWithNoLossOfResolution(double lean, double turn) {
        Quad truth = seen(lean, turn);
        Bitmap photo = Pages.photographed(PAGE, truth);
        Quad found = new Rectify().corners(Page.of(photo), Job.create());
        for (int i = 0; i < 4; i++) {
            assertThat(found.corner(i).minus(truth.corner(i)).length()).isLessThan(6);
        }
        Bitmap result = Images.apply(photo, "rectify");
        assertThat((double) result.width() / result.height())
                .isCloseTo((double) PAGE.width() / PAGE.height(), within(0.03));
        assertThat((double) result.width())
                .isGreaterThan(Math.max(truth.side(0).length(), truth.side(2).length()) - 8);
        Bitmap cleaned = Images.apply(photo, "page");
        assertThat(cleaned.bounds()).isEqualTo(result.bounds());
        assertThat(cleaned.isGrey()).isTrue();
    }

    @Test
    void aScanAndAPhotographStayWhole() {
        Bitmap boxed = Images.of(
                PAGE.width(),
                PAGE.height(),
                (x, y) -> Math.abs(Math.max(Math.abs(x - 440), 1.5 * Math.abs(y - 360)) - 250) < 2
                        ? Argb.grey(0)
                        : PAGE.pixel(x, y));
        for (Bitmap whole : List.of(PAGE, Pages.shaded(PAGE), Pages.shaded(boxed), Images.scene(400, 300))) {
            Images.assertSame(Images.apply(whole, "rectify"), whole);
            assertThat(Images.findings(whole, "rectify")).containsPattern("stays whole|nothing is cropped");
        }
    }

    @Test
    void statedCornersAreFollowedAndLeftOutOfARecipe() {
        Step step = StepParser.parse("rectify corners=10,20;310,20;310,220;10,220");
        Images.assertSame(step.apply(PAGE, Job.create()), PAGE.crop(new Region(10, 20, 300, 200)));
        assertThat(StepParser.parse(step.toString())).isEqualTo(step);
        assertThat(step.portable()).isEqualTo(StepParser.parse("rectify"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,2;3,4", "0,0;9,9;9,0;0,9", "0,0;0,9;9,9;9,0", "0,0;90000,0;90000,90000;0,90000"})
    void cornersThatMakeNoSheetAreRefused(String corners) {
        assertThatThrownBy(() -> Images.apply(PAGE, "rectify corners=" + corners))
                .isInstanceOf(InvalidStepException.class)
                .hasMessageContaining("corners");
    }

    @Test
    void aFaxIsTurnedAsItsPaperWouldBe() {
        Bitmap tilted = Pages.text(40, 4, true);
        Bitmap fax = Images.of(tilted.width(), tilted.height() / 2, (x, y) -> tilted.pixel(x, 2 * y));
        Page page = new Page(
                fax,
                0,
                Axes.SINGLE,
                (only, job) -> fax,
                204,
                2,
                OptionalDouble.empty(),
                Encoding.UNSTATED,
                false,
                null);
        Step deskew = StepParser.parse("deskew");
        assertThat(deskew.findings(page, Job.create())).contains("4.0°");
        Bitmap level = Pages.text(40, 0, true);
        assertThat(Pages.agreement(
                        deskew.apply(page, Job.create()),
                        Images.of(fax.width(), fax.height(), (x, y) -> level.pixel(x, 2 * y))))
                .isGreaterThan(0.75);
    }

    @ParameterizedTest
    @ValueSource(ints = {0xC8322D, 0xB9B9B9, 0x3C64B4})
    void aWhitePanelOnAColouredPageIsNoSheet(int colour) {
        Region panel = new Region(150, 200, 550, 400);
        Bitmap page = Images.withGrain(
                Images.of(
                        PAGE.width(),
                        PAGE.height(),
                        (x, y) -> Argb.mix(
                                Argb.grey(20),
                                panel.contains(x, y) ? Argb.grey(235) : Argb.OPAQUE | colour,
                                Argb.green(PAGE.pixel(x, y)))),
                2,
                new Random(1));
        Images.assertSame(Images.apply(page, "rectify"), page);
    }

    @Test
    void pixelsStaySquareSoThatAPageKeepsItsShape() {
        Mapping mapping =
                StepParser.parse("rectify corners=100,50;700,90;800,700;20,650").mapping(Page.of(PAGE), Job.create());
        Resolution unknown = new Resolution(72, 72, Resolution.Unit.INCH);
        assertThat(unknown.following(mapping)).isEqualTo(unknown);
    }
}
