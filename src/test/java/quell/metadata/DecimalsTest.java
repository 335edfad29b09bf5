package quell.metadata;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecimalsTest {
    @ParameterizedTest
    @CsvSource({"65535,65535", "0,0", "-120.5,-120.5", "0.25,0.25", "3.4028234e38,3.402823E+38", "1e-30,1E-30"})
    void aBriefNumberHasNoLongRowOfZeros(double value, String text) {
        assertThat(Decimals.brief(value)).isEqualTo(text);
    }
}
