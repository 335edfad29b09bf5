package quell.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.noise.NoiseChange;
import quell.measure.noise.NoiseFloor;
import quell.testing.Images;

class NoiseFloorTest {
    @Test
    void chequersOfOneAndOfTwoPixelsAreFineAndCoarseWhateverTheSlope() {
        Bitmap image = Images.of(64, 64, (x, y) -> {
            int chequers = ((x + y) % 2 == 0 ? 3 : -3) + ((x / 2 + y / 2) % 2 == 0 ? 4 : -4);
            return Argb.grey(60 + x + y + chequers);
        });
        assertThat(NoiseFloor.of(image).knots()).allSatisfy(knot -> {
            assertThat(knot.fine()).isCloseTo(3, within(1e-9));
            assertThat(knot.coarse()).isCloseTo(4, within(1e-9));
            assertThat(knot.chroma()).isZero();
        });
    }

    @Test
    void eachToneHasItsOwnFloorWhichNeitherTextureNorAFrameMoves() {
        Random random = new Random(1);
        Bitmap image = Images.of(320, 320, (x, y) -> {
            double sigma = (x < 160 ? 10 : 3) + (y > 200 ? 15 : 0);
            return Argb.grey(y < 64 ? 64 : Argb.round((x < 160 ? 64 : 192) + sigma * random.nextGaussian()));
        });
        float[] floor = NoiseFloor.of(image).byTone(NoiseFloor.Knot::luma);
        assertThat(floor[64]).isBetween(9f, 10f);
        assertThat(floor[192]).isBetween(2.7f, 3.1f);
        assertThat(NoiseFloor.of(Images.flat(5, 5, -1)).lowest()).isZero();
    }

    @Test
    void aChangeOfNoiseIsMeasuredBetweenTheEdges() {
        Bitmap clean = Images.of(400, 400, (x, y) -> Argb.grey(x % 100 < 40 ? 60 + y / 4 : 190));
        Bitmap noisy = Images.withGrain(clean, 9, new Random(1));
        NoiseChange change = NoiseChange.of(noisy, Images.withGrain(clean, 2, new Random(2)), clean.bounds())
                .orElseThrow();
        assertThat(change.before()).isBetween(8.2, 9.2);
        assertThat(change.after()).isBetween(1.8, 2.2);
        assertThat(NoiseChange.of(noisy, noisy, new Region(0, 0, 9, 9))).isEmpty();
        assertThat(new NoiseChange(10, 2).appliedTo(5)).isEqualTo(1);
        assertThat(new NoiseChange(3, 5).appliedTo(3)).isEqualTo(5);
    }
}
