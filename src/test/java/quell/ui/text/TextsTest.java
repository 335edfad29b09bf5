package quell.ui.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quell.recipe.StepParser;

class TextsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "diffusion mode=rgb neighbors=8|Lambda λ 0.125, 8 neighbours, Each channel",
                "flip|Direction: Horizontal",
                "median size=5 shape=cross|Size 5, Shape: Cross",
                "convolve normalize=false|Normalise off",
                "resize|''"
            })
    void settingsAreNamedAsInTheirDialog(String step, String expected) {
        assertThat(Texts.settings(StepParser.parse(step))).isEqualTo(expected);
    }
}
