package quell.filter.denoise.learned;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quell.engine.Job;
import quell.engine.Planes;
import quell.engine.Tile;
import quell.engine.Workspace;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.testing.Images;

class TwoTonesTest {
    private static final int SIDE = 160;
    private static final Region CODE = new Region(13, 21, 130, 118);

    /** A code on a shaded ground. */
    private static Bitmap screenshot(int module, int ink, int paper) {
        int[] modules = new Random(1).ints(SIDE * SIDE, 0, 2).toArray();
        return Images.of(
                SIDE,
                SIDE,
                (x, y) -> CODE.contains(x, y)
                        ? Argb.OPAQUE | (modules[y / module * SIDE + x / module] == 0 ? ink : paper)
                        : Argb.grey(150 + y / 4));
    }

    /** White where a region's pixels are spared. */
    private static Bitmap spared(Bitmap image, Region region) {
        Planes change = new Planes(region, 1, new Workspace(Job.create()));
        change.fill(0, 1);
        TwoTones.spare(Tile.of(image), change, region);
        return Images.of(
                region.width(),
                region.height(),
                (x, y) -> Argb.grey(change.values()[change.index(0, region.x() + x, region.y() + y)] == 0 ? 255 : 0));
    }

    private static void assertNothingIsSpared(Bitmap image) {
        assertThat(spared(image, image.bounds()).pixels()).containsOnly(Argb.grey(0));
    }

    @ParameterizedTest
    @CsvSource({"1, 0x000000, 0xFFFFFF", "2, 0x000000, 0xFFFFFF", "1, 0x0A1E78, 0xFAFAFC", "2, 0xE0E0E0, 0x202020"})
    void aFineCodeInAScreenshotKeepsEveryPixel(int module, int ink, int paper) {
        Bitmap image = screenshot(module, ink, paper);
        Images.assertSame(Images.apply(image, "auto").crop(CODE), image.crop(CODE));
        Images.assertSame(Images.apply(image, "auto quality=best").crop(CODE), image.crop(CODE));
    }

    @Test
    void theCodeAloneIsSparedWhereverATileEnds() {
        Bitmap image = screenshot(2, 0, 0xFFFFFF);
        Bitmap code = Images.of(SIDE, SIDE, (x, y) -> Argb.grey(CODE.contains(x, y) ? 255 : 0));
        for (Region tile : image.bounds().split(7, 23)) {
            Images.assertSame(spared(image, tile), code.crop(tile));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.15, 0.25, 0.35, 0.7})
    void photonsAreNoPattern(double mean) {
        Random random = new Random(1);
        int[] pixels = new int[512 * 512];
        for (int i = 0; i < pixels.length; i++) {
            int count = 0;
            for (double left = random.nextDouble(); left > Math.exp(-mean); left *= random.nextDouble()) {
                count++;
            }
            pixels[i] = Argb.grey(Math.min(255, 100 * count));
        }
        assertNothingIsSpared(Bitmap.wrap(512, 512, pixels));
    }

    @Test
    void faintNoiseIsNoPattern() {
        assertNothingIsSpared(screenshot(1, 0x505050, 0x515151));
    }

    @Test
    void aSpeckledEdgeIsNoPattern() {
        assertNothingIsSpared(Images.of(SIDE, SIDE, (x, y) -> Argb.grey(x < 80 || (x + 7 * y) % 61 == 0 ? 0 : 200)));
    }
}
