package quell.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ChartDataTest {
    @Test
    void aFilesWordsStayTextInTheCsv() {
        ChartData.Curve curve = new ChartData.Curve("=1+1", ChartData.Ink.RED, List.of(2.0));
        assertThat(new ChartData("Distance (um,=1+1)", "", ChartData.Kind.LINES, List.of(1.0), List.of(curve)).toCsv())
                .isEqualTo("\"Distance (um,=1+1)\",'=1+1\n1,2\n");
    }
}
