package quell.filter.denoise.learned;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.Opponent;
import quell.engine.Planes;
import quell.engine.Tile;
import quell.engine.Workspace;
import quell.filter.denoise.Tuning;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.noise.NoiseFloor;
import quell.testing.Images;

class StrengthTest {
    @ParameterizedTest
    @CsvSource({"1,0.95,1.05", "1.3,0.3,0.8", "2,0,0.15", "3,0,0.1"})
    void luminanceAboveOneFinishesOffGrainThatTheNetworkLeft(float luma, double least, double most) {
        Bitmap steps = Images.of(200, 160, (x, y) -> Argb.grey(x < 100 ? 70 : 180));
        Bitmap grainy = Images.withGrain(steps, 6, new Random(1));
        Workspace work = new Workspace(Job.create());
        Region area = steps.bounds().grow(Strength.MOST_REACH, Strength.MOST_REACH);
        Planes noisy = Opponent.of(Tile.of(grainy).padded(area, Border.MIRROR, work), area, work);
        Planes noChange = new Planes(area, 1, work);
        noChange.fill(0, 0);

        Planes result = new Strength(new Tuning(luma, 1, 0, 1, 1, 0), NoiseFloor.of(grainy))
                .apply(noisy, noChange, steps.bounds(), steps.bounds(), work);

        double variance = new Region(10, 10, 70, 140)
                .split(1, 1).stream()
                        .mapToDouble(pixel -> Math.pow(result.values()[result.index(0, pixel.x(), pixel.y())] - 70, 2))
                        .average()
                        .orElseThrow();
        assertThat(Math.sqrt(variance) / 6).isBetween(least, most);
        assertThat(result.values()[result.index(0, 100, 80)] - result.values()[result.index(0, 99, 80)])
                .isGreaterThan(60);
    }
}
