package quell.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import quell.engine.Job;
import quell.image.Mask;
import quell.image.Region;

class SelectionsTest {
    private static final Region IMAGE = Region.ofSize(100, 80);

    private static double area(Optional<Mask> mask) {
        return IntStream.range(0, 8000)
                        .map(i -> mask.orElseThrow().level(i % 100, i / 100))
                        .sum()
                / 255.0;
    }

    @Test
    void shapesHaveTheirAreas() {
        assertThat(area(Selections.rectangle(IMAGE, new Region(-10, 70, 30, 30))))
                .isEqualTo(200);
        assertThat(area(Selections.ellipse(IMAGE, new Region(10, 10, 60, 40))))
                .isCloseTo(Math.PI * 600, withinPercentage(0.5));
        assertThat(area(Selections.stroke(
                        IMAGE, List.of(new Selections.Spot(20, 40), new Selections.Spot(70, 40)), 10.5, 0)))
                .isCloseTo(1000 + Math.PI * 100, withinPercentage(1));
        assertThat(Selections.rectangle(IMAGE, new Region(100, 0, 5, 5))).isEmpty();
    }

    @Test
    void masksCombine() {
        Mask first = Selections.rectangle(IMAGE, new Region(20, 20, 20, 20)).orElseThrow();
        Mask second = Selections.rectangle(IMAGE, new Region(30, 30, 20, 20)).orElseThrow();
        assertThat(area(Selections.add(first, second))).isEqualTo(700);
        assertThat(area(Selections.subtract(first, second))).isEqualTo(300);
        assertThat(area(Selections.invert(first))).isEqualTo(7600);
        assertThat(Selections.subtract(first, first)).isEmpty();
        Optional<Mask> soft = Selections.feather(first, 6, Job.create());
        assertThat(area(soft)).isCloseTo(400, withinPercentage(1));
        assertThat(soft.orElseThrow().level(19, 30)).isBetween(100, 127);
    }
}
