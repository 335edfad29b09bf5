package quell.filter.denoise.learned;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import quell.measure.noise.NoiseFloor;
import quell.testing.TrainerFixture;

class HintsTest {
    @Test
    void areThoseThatTheTrainerGives() throws IOException {
        TrainerFixture fixture = TrainerFixture.read();
        float[][] hints = new Hints(NoiseFloor.of(fixture.picture()), true).byTone();
        assertThat(hints).hasSameDimensionsAs(fixture.hints());
        for (int hint = 0; hint < hints.length; hint++) {
            assertThat(hints[hint]).containsExactly(fixture.hints()[hint], within(1e-4f));
        }
    }
}
