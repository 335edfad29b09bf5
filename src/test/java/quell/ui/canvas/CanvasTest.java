package quell.ui.canvas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quell.document.Look;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Region;
import quell.testing.Images;

class CanvasTest {
    private static Viewport viewOf(int width, int height) {
        Viewport view = new Viewport(Region.ofSize(width, height));
        view.setScreenSize(800, 600);
        return view;
    }

    @Test
    void fitsALargeImageButDoesNotMagnifyASmallOne() {
        assertThat(viewOf(4000, 2000).zoom()).isEqualTo(0.2);
        assertThat(viewOf(4000, 2000).visible()).isEqualTo(Region.ofSize(4000, 2000));
        assertThat(viewOf(40, 20).zoom()).isEqualTo(1);
    }

    @Test
    void zoomsAboutThePointerFromFitTo3200Percent() {
        Viewport view = viewOf(4000, 3000);
        view.zoomAbout(2, 200, 150);
        assertThat((200 - view.left()) / view.zoom()).isCloseTo(1000, within(0.5));
        assertThat((150 - view.top()) / view.zoom()).isCloseTo(750, within(0.5));
        view.zoomTo(1000);
        assertThat(view.zoom()).isEqualTo(32);
        view.zoomTo(0);
        assertThat(view.zoom()).isEqualTo(0.2);
    }

    @Test
    void panningStopsAtTheEdge() {
        Viewport view = viewOf(4000, 3000);
        view.zoomTo(1);
        view.pan(1e6, -1e6);
        assertThat(view.visible()).isEqualTo(new Region(0, 2400, 800, 600));
    }

    @Test
    void magnifiedPixelsAreCrisp() {
        ScreenImage picture = ScreenImage.of(Images.levels(2, 0, 255), Look.PLAIN, Job.create());
        assertThat(Arrays.stream(picture.draw(3, Region.ofSize(6, 1))).map(Argb::green))
                .containsExactly(0, 0, 0, 255, 255, 255);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.37, 0.23, 0.1})
    void aReducedCheckerboardIsGrey(double zoom) {
        ScreenImage picture =
                ScreenImage.of(Images.of(600, 600, (x, y) -> Argb.grey((x + y) % 2 * 255)), Look.PLAIN, Job.create());
        assertThat(Arrays.stream(picture.draw(zoom, new Region(5, 5, 40, 40))).map(Argb::green))
                .allMatch(level -> Math.abs(level - 128) <= 2);
    }

    @Test
    void hiddenColourDoesNotShowWhenReduced() {
        ScreenImage picture = ScreenImage.of(
                Images.of(400, 400, (x, y) -> x % 2 == 0 ? 0x00FF0000 : 0xFF0000FF), Look.PLAIN, Job.create());
        assertThat(Arrays.stream(picture.draw(0.3, Region.ofSize(50, 50))).map(Argb::red))
                .containsOnly(0);
    }
}
