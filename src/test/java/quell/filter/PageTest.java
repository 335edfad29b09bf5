package quell.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.page.TextLines;
import quell.picture.Picture;
import quell.recipe.Preset;
import quell.testing.Images;
import quell.testing.Pages;

class PageTest {
    private static final Bitmap PAGE = Pages.text(26, 0, true);

    private static Bitmap cleaned(Bitmap page) {
        return Preset.CLEAN_PAGE.recipe().apply(page, Job.create());
    }

    @Test
    void flatteningWhitensShadedPaperAndKeepsTheInksColour() {
        Bitmap blue = Images.of(PAGE.width(), PAGE.height(), (x, y) -> {
            double light = 0.9 - 0.5 * x / PAGE.width();
            int level = Argb.green(PAGE.pixel(x, y));
            return Argb.clamped((int) (light * level), (int) (light * level), (int) (light * (180 + level * 75 / 255)));
        });
        Bitmap flat = Images.apply(blue, "flatten");
        for (int i = 0; i < flat.pixels().length; i += 7) {
            if (PAGE.pixels()[i] == Argb.grey(255)) {
                assertThat(Argb.green(flat.pixels()[i])).isGreaterThan(240);
            } else if (PAGE.pixels()[i] == Argb.grey(0)) {
                assertThat(Argb.blue(flat.pixels()[i]) - Argb.red(flat.pixels()[i]))
                        .isBetween(160, 210);
            }
        }
    }

    @Test
    void binarizingFindsTheInkUnderAnyLightAndIsSavedWithOneBit() {
        Picture result = Images.recipe("binarize").apply(Picture.of(Pages.shaded(PAGE)), Job.create());
        assertThat(Pages.agreement(result.bitmap(), PAGE)).isGreaterThan(0.93);
        assertThat(result.bits()).isEqualTo(1);
    }

    @Test
    void blankBlackAndTinyPagesPassThrough() {
        assertThat(Pages.ink(cleaned(Pages.shaded(Images.flat(400, 300, Argb.grey(255))))))
                .isZero();
        assertThat(cleaned(Images.flat(90, 70, Argb.grey(0))).pixels()).containsOnly(Argb.grey(0));
        assertThat(cleaned(Images.flat(1, 1, Argb.grey(200))).bounds().area()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 12, 16, 24})
    void cleanPrintComesBackUnchanged(int size) {
        Bitmap print = Pages.text(size, 0, false);
        Images.assertSame(cleaned(print), print);
        Images.assertSame(Images.apply(print, "despeckle"), print);
        assertThat(Images.findings(print, "remove-specks")).isEqualTo("Found no specks.");
    }

    @Test
    void specksGoAndPunctuationStays() {
        Bitmap print = Pages.text(26, 0, false);
        Random random = new Random(1);
        List<Region> specks = IntStream.range(0, 12)
                .mapToObj(i -> new Region(10 + 70 * i + random.nextInt(30), 10 + random.nextInt(50), 2 + i % 3, 3))
                .toList();
        Bitmap dirty = Images.of(
                print.width(),
                print.height(),
                (x, y) -> specks.stream().anyMatch(speck -> speck.contains(x, y)) ? Argb.grey(0) : print.pixel(x, y));
        assertThat(Images.findings(dirty, "remove-specks")).isEqualTo("Found 12 specks.");
        Images.assertSame(Images.apply(dirty, "remove-specks"), print);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.7, -2.3, 9})
    void aTiltIsFoundAndLevelled(double degrees) {
        Bitmap tilted = Pages.text(26, degrees, true);
        assertThat(TextLines.of(tilted, Job.create()).tilt()).isCloseTo(degrees, within(0.1));
        assertThat(TextLines.of(Images.apply(tilted, "deskew"), Job.create()).tilt())
                .isCloseTo(0, within(0.11));
        assertThat(Pages.agreement(Images.apply(tilted, "deskew angle=" + -degrees), PAGE))
                .isGreaterThan(0.7);
    }

    @Test
    void aSidewaysPageIsLevelledToo() {
        Bitmap sideways = Images.apply(Pages.text(26, 3, true), "rotate");
        assertThat(TextLines.of(sideways, Job.create()).tilt()).isCloseTo(3, within(0.1));
    }

    @Test
    void aWallAndAChartAreNoPages() {
        Bitmap wall = Images.of(600, 500, (x, y) -> Argb.grey(y % 20 < 3 || (x + y / 20 % 2 * 25) % 50 < 3 ? 70 : 190));
        Bitmap chart = Images.of(600, 500, (x, y) -> {
            boolean drawn = y % 40 == 0 || x == 60 || Math.abs(y - 250 - 90 * Math.sin(x / 50.0)) < 2;
            return x < 50 && y < 400 ? PAGE.pixel(x + 140, y + 100) : Argb.grey(drawn ? 30 : 255);
        });
        assertThat(Images.findings(wall, "auto")).doesNotContain("Clean Page");
        assertThat(Images.findings(chart, "auto")).doesNotContain("Clean Page");
    }

    @Test
    void aPhotographIsNotStraightened() {
        Bitmap photo = Images.scene(300, 200);
        assertThat(Images.findings(photo, "deskew")).isEqualTo("Found no lines of text.");
        Images.assertSame(Images.apply(photo, "deskew"), photo);
    }

    @Test
    void autoDenoisePointsToCleanPage() {
        assertThat(Images.findings(Pages.shaded(PAGE), "auto")).contains("Clean Page");
    }

    @Test
    void aWireAgainstTheSkyIsLevelledButIsNoPage() {
        Bitmap wire = Images.of(400, 300, (x, y) -> Argb.grey(Math.abs(y - 150 - 0.035 * x) < 2 ? 30 : 200));
        assertThat(Images.findings(wire, "deskew")).isEqualTo("Found lines tilted by 2.0°.");
        assertThat(Images.findings(wire, "auto")).doesNotContain("Clean Page");
    }

    @Test
    void railsBetweenSkyAndGrassAreNoPage() {
        Bitmap fence = Images.of(
                400,
                400,
                (x, y) -> y > 150 && y < 250 && y % 16 < 3
                        ? Argb.grey(20)
                        : y < 200 ? Argb.of(255, 130, 170, 230) : Argb.of(255, 130, 200, 80));
        assertThat(TextLines.of(fence, Job.create()).found()).isTrue();
        assertThat(Images.findings(fence, "auto")).doesNotContain("Clean Page");
    }
}
