package quell.ui.frame;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import ij.process.ByteProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JSlider;
import org.assertj.swing.fixture.DialogFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import quell.image.Argb;
import quell.image.Region;

class SeriesTest extends EditorRig {
    /** Two channels in three frames. The first is lit on the left and the second on the right. */
    @BeforeEach
    void openSeries() {
        ImageStack pages = new ImageStack(80, 40);
        for (int page = 0; page < 6; page++) {
            ByteProcessor pixels = new ByteProcessor(80, 40);
            pixels.setColor(100 + 10 * page);
            pixels.fillRect(page % 2 * 40, 0, 40, 40);
            pages.addSlice(pixels);
        }
        ImagePlus series = new ImagePlus("series", pages);
        series.setDimensions(2, 1, 3);
        series.getCalibration().setUnit("µm");
        series.getCalibration().pixelWidth = 0.25;
        series.getCalibration().pixelHeight = 0.5;
        series.getCalibration().frameInterval = 1.5;
        Path file = folder.resolve("series.tif");
        new FileSaver(series).saveAsTiff(file.toString());
        open(file);
    }

    private int shownAt(int x) {
        settle();
        return get(() -> shown(window().canvas(), new Region(x, 20, 1, 1)).pixel(0, 0)) & Argb.COLOUR;
    }

    @Test
    void channelsOverlayAndAStepKeepsToOne() {
        menu("View", "Composite");
        assertThat(List.of(shownAt(10), shownAt(70))).containsExactly(100 << 8, 110 * 0x010001);
        run(() -> named(frame, JComboBox.class, "Pages to filter").setSelectedItem("Filter this channel"));
        press("menu L");
        DialogFixture levels = dialog("Levels");
        levels.textBox("White").deleteText().enterText("127.5");
        leave(levels, "ENTER");
        settle();
        press("PAGE_DOWN");
        await("the next frame", () -> window().document().page() == 2);
        assertThat(List.of(shownAt(10), shownAt(70))).containsExactly(240 << 8, 130 * 0x010001);
    }

    @Test
    void pageKeysMeanTheSameOnASliderAndPlaybackGoesRound() {
        JSlider slider = get(() -> named(frame, JSlider.class, "Frame"));
        robot.focusAndWaitForFocusGain(slider);
        press("PAGE_DOWN");
        press("PAGE_DOWN");
        await(
                "the last frame",
                () -> named(frame, JLabel.class, "Frame number").getText().equals("3 of 3,  3 s"));
        menu("View", "Play");
        await("the first frame", () -> window().document().page() == 0);
        menu("Image", "Denoise", "Median 3×3");
        settle();
        assertThat(get(() -> window().pages().isPlaying())).isFalse();
    }

    @Test
    void placesAndLengthsAreInTheFilesUnits() throws IOException {
        menu("Analyze", "Line Profile");
        drag(10, 8, 50, 8);
        await(
                "the pointer's place",
                () -> named(frame, JLabel.class, "Pixel").getText().startsWith("x 50 (12.5 µm)  y 8 (4 µm)"));
        JButton export = get(() -> named(frame, JButton.class, "CSV…"));
        await("the plot", export::isEnabled);
        robot.click(export);
        choose("Export", folder.resolve("line.csv"));
        await("the file", () -> Files.exists(folder.resolve("line.csv")));
        assertThat(Files.readAllLines(folder.resolve("line.csv")))
                .startsWith("Along the line in µm,Luma")
                .endsWith("10,0");
    }
}
