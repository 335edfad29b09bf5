package quell.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class MappingTest {
    private static final Region SHEET = Region.ofSize(200, 100);
    private static final Mapping LEANING = new Mapping(SHEET, SHEET, 1.1, 0.2, 5, -0.1, 0.9, 7, 0.001, 0.002);

    @Test
    void aPerspectiveComposesInvertsAndHasATangent() {
        assertThat(LEANING.x(100, 50)).isCloseTo(125 / 1.2, within(1e-9));
        Mapping turn = Mapping.turning(SHEET, 20, 1);
        Mapping both = LEANING.then(turn).then(LEANING);
        double x = turn.x(LEANING.x(30, 80), LEANING.y(30, 80));
        double y = turn.y(LEANING.x(30, 80), LEANING.y(30, 80));
        assertThat(both.y(30, 80)).isCloseTo(LEANING.y(x, y), within(1e-9));
        assertThat(both.inverse().x(both.x(30, 80), both.y(30, 80))).isCloseTo(30, within(1e-9));
        assertThat(both.tangentAt(30, 80).y(30.1, 80.1)).isCloseTo(both.y(30.1, 80.1), within(1e-3));
    }
}
