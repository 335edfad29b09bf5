package quell.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quell.engine.Job;
import quell.filter.page.CleanPage;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.Impulses;
import quell.picture.Picture;
import quell.recipe.Preset;
import quell.recipe.StepParser;
import quell.testing.Images;
import quell.testing.Pages;

/** Clean Page loses no word and no picture. */
class PaperworkTest {
    private static final Bitmap TEXT = Pages.text(26, 0, true);
    private static final Region LINES = new Region(110, 105, 700, 165);
    private static final Region BOX = new Region(200, 330, 420, 260);
    private static final int WHITE = Argb.grey(255);
    private static final int BLACK = Argb.grey(0);

    /** The first lines of the text, with something below them. */
    private static Bitmap pageWith(IntBinaryOperator box) {
        return Images.of(
                TEXT.width(),
                TEXT.height(),
                (x, y) -> BOX.contains(x, y) ? box.applyAsInt(x, y) : y < LINES.bottom() ? TEXT.pixel(x, y) : WHITE);
    }

    private static int printed(int x, int y, int ink, int ground) {
        double cover = 1 - Argb.green(TEXT.pixel(x, y)) / 255.0;
        int[] mixed = IntStream.range(0, 3)
                .map(c -> (int) Math.round(cover * Argb.channel(ink, c) + (1 - cover) * Argb.channel(ground, c)))
                .toArray();
        return Argb.of(255, mixed[2], mixed[1], mixed[0]);
    }

    private static Bitmap scanned(Bitmap page) {
        Bitmap lit = Images.of(page.width(), page.height(), (x, y) -> {
            double light = 0.93 - 0.2 * y / page.height();
            int pixel = page.pixel(x, y);
            return Argb.clamped((int) (light * Argb.red(pixel)), (int) (light * Argb.green(pixel)), (int)
                    (0.95 * light * Argb.blue(pixel)));
        });
        return Images.withGrain(lit, 2, new Random(1));
    }

    private static Picture cleaned(Bitmap page) {
        return Images.recipe("page output=keep-pictures").apply(Picture.of(scanned(page)), Job.create());
    }

    private static Picture byDefault(Bitmap page) {
        return Preset.CLEAN_PAGE.recipe().apply(Picture.of(scanned(page)), Job.create());
    }

    private static double lightness(Bitmap image, Region part) {
        return Arrays.stream(image.crop(part).pixels())
                .map(Argb::luma)
                .average()
                .orElseThrow();
    }

    @Test
    void soundPrintAndABlankPageGetOneBit() {
        Bitmap large = Pages.text(40, 0, true);
        Picture result = byDefault(large);
        assertThat(result.bits()).isEqualTo(1);
        assertThat(Pages.agreement(result.bitmap(), large)).isGreaterThan(0.95);
        assertThat(byDefault(Images.flat(600, 600, WHITE)).bits()).isEqualTo(1);
    }

    @Test
    void smallPrintKeepsItsShadesInGreyOnWhitePaper() {
        Picture result = byDefault(Pages.text(14, 0, true));
        assertThat(result.bits()).isEqualTo(8);
        assertThat(result.bitmap().isGrey()).isTrue();
        assertThat(lightness(result.bitmap(), new Region(10, 5, 400, 30))).isGreaterThan(254.5);
    }

    @Test
    void fadedPrintIsDeepenedOrBinarizedWhole() {
        Bitmap faded = Images.apply(
                Images.of(TEXT.width(), TEXT.height(), (x, y) -> printed(x, y, 0xD8D8D8, WHITE)), "gaussian sigma=0.7");
        Bitmap shades = byDefault(faded).bitmap();
        assertThat(255 - lightness(shades, LINES)).isGreaterThan(2.5 * (255 - lightness(faded, LINES)));
        assertThat(agreement(Images.apply(faded, "flatten", "binarize"), TEXT, LINES))
                .isGreaterThan(0.75);
    }

    @Test
    void aPencilNoteKeepsThePagesShades() {
        Bitmap page = pageWith((x, y) -> y < BOX.y() + 45 ? printed(x, y, 0xC8C8C8, WHITE) : WHITE);
        Picture result = byDefault(page);
        assertThat(result.bits()).isEqualTo(8);
        assertThat(255 - lightness(result.bitmap(), BOX)).isGreaterThan(0.7 * (255 - lightness(page, BOX)));
    }

    @Test
    void aPaleGridStaysPaleAndBlue() {
        Bitmap result = byDefault(pageWith((x, y) -> x % 40 == 0 || y % 40 == 0 ? Argb.of(255, 150, 190, 230) : WHITE))
                .bitmap();
        int rule = result.pixel(400, 420);
        assertThat(Argb.luma(rule)).isBetween(140, 220);
        assertThat(Argb.blue(rule) - Argb.red(rule)).isGreaterThan(50);
    }

    @Test
    void aChartOfColoursIsAPicture() {
        int[] inks = {0xC8322D, 0x1E46A0, 0x289646, 0x8C3296};
        Bitmap page = pageWith((x, y) ->
                (x - BOX.x()) % 105 < 75 && y < BOX.y() + 75 ? Argb.OPAQUE | inks[(x - BOX.x()) / 105] : WHITE);
        Region patch = new Region(BOX.x() + 115, BOX.y() + 10, 50, 50);
        assertThat(Images.psnr(page.crop(patch), cleaned(page).bitmap().crop(patch)))
                .isGreaterThan(30);
    }

    @Test
    void aFingertipAtTheEdgeGoes() {
        Bitmap held = Images.of(TEXT.width(), TEXT.height(), (x, y) -> {
            double out = Math.hypot(x / 90.0, (y - 400) / 45.0);
            return out < 1
                    ? Argb.clamped(
                            (int) (225 - 90 * out * out), (int) (150 - 80 * out * out), (int) (125 - 70 * out * out))
                    : TEXT.pixel(x, y);
        });
        assertThat(lightness(cleaned(held).bitmap(), new Region(0, 350, 100, 100)))
                .isEqualTo(255);
    }

    @Test
    void aRegionBecomesTextOrAPictureAsTheUserSays() {
        Bitmap page = scanned(pageWith(photo()::pixel));
        assertThat(Impulses.isBilevel(Images.apply(page, "page output=keep-pictures regions=-400:450")))
                .isTrue();
        Bitmap chosen = Images.apply(page, "page output=keep-pictures regions=-400:450;+400:450");
        assertThat(Images.psnr(photo().crop(BOX.grow(-4, -4)), chosen.crop(BOX.grow(-4, -4))))
                .isGreaterThan(29);
        assertThat(Images.findings(page, "binarize regions=+300:122")).startsWith("Found 2 pictures");
    }

    @Test
    void widelySpacedLeadersAndAHalftonesGroundAreNoSpecks() {
        Bitmap text = Pages.text(26, 0, false);
        Bitmap page = Images.of(text.width(), text.height(), (x, y) -> {
            boolean leader = y / 3 == 110 && x % 45 < 3;
            boolean ground = new Region(200, 450, 300, 150).contains(x, y) && x % 7 == 0 && y % 7 == 0;
            return y < LINES.bottom() ? text.pixel(x, y) : leader || ground ? BLACK : WHITE;
        });
        assertThat(Pages.ink(page) - Pages.ink(Images.apply(page, "remove-specks")))
                .isLessThan(10);
    }

    private static double agreement(Bitmap found, Bitmap truth, Region part) {
        return Pages.agreement(found.crop(part), truth.crop(part));
    }

    private static Bitmap inverted(Bitmap image) {
        return Images.of(image.width(), image.height(), (x, y) -> image.pixel(x, y) ^ Argb.COLOUR);
    }

    private static Bitmap photo() {
        return Images.scene(TEXT.width(), TEXT.height());
    }

    @ParameterizedTest
    @ValueSource(ints = {0xB4B4B9, 0xF09687, 0x7891E6, 0x78C88C, 0xD7D7D7})
    void paleAndColouredInkStaysBesideBlack(int ink) {
        Picture result = cleaned(pageWith((x, y) -> printed(x, y, ink, WHITE)));
        assertThat(agreement(result.bitmap(), TEXT, BOX)).isGreaterThan(0.82);
        assertThat(result.bits()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0xFFF550, 0xFF9BC8, 0x96FF8C, 0xB9B9B9, 0xDC3C32})
    void blackTextOnAHighlighterOrATintStaysLegible(int ground) {
        Bitmap result =
                cleaned(pageWith((x, y) -> printed(x, y, BLACK, ground))).bitmap();
        assertThat(agreement(result, TEXT, BOX.grow(-8, -8))).isGreaterThan(0.85);
    }

    @ParameterizedTest
    @ValueSource(ints = {0x232323, 0x1E46A0, 0xC8322D, 0x787878})
    void aPanelStaysSolidAndItsWhiteLetteringWhole(int ground) {
        Region words = BOX.grow(-60, -60);
        Bitmap result = cleaned(
                        pageWith((x, y) -> words.contains(x, y) ? printed(x, y, WHITE, ground) : Argb.OPAQUE | ground))
                .bitmap();
        assertThat(agreement(inverted(result), TEXT, words)).isGreaterThan(0.88);
        assertThat(result.crop(new Region(BOX.x() + 3, BOX.y() + 3, 400, 50)).pixels())
                .containsOnly(BLACK);
    }

    @Test
    void whitePrintOnADarkPageStaysSo() {
        assertThat(Pages.agreement(inverted(cleaned(inverted(TEXT)).bitmap()), TEXT))
                .isGreaterThan(0.88);
    }

    @Test
    void aPhotographKeepsItsTonesOrIsDithered() {
        Bitmap page = pageWith(photo()::pixel);
        Region inside = BOX.grow(-4, -4);
        Picture kept = cleaned(page);
        assertThat(Images.psnr(page.crop(inside), kept.bitmap().crop(inside))).isGreaterThan(29);
        assertThat(kept.bitmap().crop(LINES).pixels()).containsOnly(BLACK, WHITE);
        assertThat(Images.psnr(
                        page.crop(inside),
                        Images.apply(scanned(page), "flatten").crop(inside)))
                .isGreaterThan(29);

        Picture dithered = Images.recipe("binarize", "remove-specks").apply(Picture.of(scanned(page)), Job.create());
        assertThat(dithered.bits()).isEqualTo(1);
        assertThat(Images.psnr(
                        Images.apply(page, "grayscale", "gaussian sigma=4").crop(inside),
                        Images.apply(dithered.bitmap(), "gaussian sigma=4").crop(inside)))
                .isGreaterThan(27);
    }

    @Test
    void aPreviewOfPartOfAPictureEqualsTheResult() {
        Page page = Page.of(scanned(pageWith(photo()::pixel)));
        Region part = new Region(151, 243, 131, 127);
        for (Step step : Images.recipe("binarize", "binarize pictures=keep").steps()) {
            Images.assertSame(
                    step.render(page, part, Job.create()),
                    step.apply(page.image(), Job.create()).crop(part));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.03})
    void aBlackBorderGoesAndTheTextStays(double slope) {
        Bitmap framed = Images.of(
                TEXT.width(),
                TEXT.height(),
                (x, y) -> x < 21 + slope * y || y > TEXT.height() - 7 - slope * x ? Argb.grey(14) : TEXT.pixel(x, y));
        Images.assertSame(Images.apply(framed, "clear-border"), TEXT);
    }

    @Test
    void whatIsPrintedUpToTheEdgeIsNoBorder() {
        Bitmap photo = photo();
        Bitmap banded = Images.of(
                TEXT.width(),
                TEXT.height(),
                (x, y) -> y < 70
                        ? printed(x, y + 95, WHITE, BLACK)
                        : y > 640
                                ? Argb.of(255, 190, 30, 40)
                                : x > 600 && y > 300 && y < 500 ? photo.pixel(x, y) : TEXT.pixel(x, y));
        assertThat(Images.findings(banded, "clear-border")).isEqualTo("Found no border.");
        Images.assertSame(Images.apply(banded, "clear-border"), banded);
    }

    @Test
    void descreenTakesAPictureAndSparesTheTextAroundIt() {
        Bitmap photo = photo();
        Bitmap page = pageWith((x, y) -> Argb.grey(
                Argb.green(photo.pixel(x, y)) > 128 + 62 * (Math.cos(0.9 * (x + y)) + Math.cos(0.9 * (x - y)))
                        ? 255
                        : 0));
        Bitmap result = Images.apply(page, "descreen");
        Images.assertSame(result.crop(LINES), page.crop(LINES));
        Region inside = BOX.grow(-10, -10);
        assertThat(Images.psnr(Images.apply(page, "gaussian sigma=2.5").crop(inside), result.crop(inside)))
                .isGreaterThan(30);
    }

    @Test
    void theOtherSideIsRemovedButIsMarkedAndWarnedOf() {
        Bitmap back = Images.apply(TEXT, "flip", "gaussian sigma=2");
        Page page = Page.of(scanned(Images.of(TEXT.width(), TEXT.height(), (x, y) -> {
            double through = (255 - Argb.green(back.pixel(x, Math.max(0, y - 21)))) / 255.0 * 0.28;
            return Argb.grey((int) (Argb.green(TEXT.pixel(x, y)) * (1 - through)));
        })));
        CleanPage filter = new CleanPage();
        Step step = StepParser.parse("page output=keep-pictures");
        assertThat(agreement(step.render(page, TEXT.bounds(), Job.create()), TEXT, BOX))
                .isGreaterThan(0.93);
        assertThat(step.findings(page, Job.create())).contains("look like writing");
        assertThat(step.warning(page, Job.create())).isPresent();
        assertThat(Step.of(filter).findings(page, Job.create())).contains("keeps its shades");
        assertThat(changed(filter.compare(step, page, BOX, step.render(page, BOX, Job.create()), Job.create())))
                .isGreaterThan(1000);
        Page plain = Page.of(scanned(TEXT));
        assertThat(changed(filter.compare(step, plain, BOX, step.render(plain, BOX, Job.create()), Job.create())))
                .isLessThan(20);
        assertThat(step.findings(plain, Job.create())).doesNotContain("look like writing");
    }

    private static long changed(Deleting.Comparison two) {
        int[] with = two.with().pixels();
        return IntStream.range(0, with.length)
                .filter(i -> with[i] != two.without().pixels()[i])
                .count();
    }
}
