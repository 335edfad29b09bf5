package quell.metadata;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import quell.image.Axes;
import quell.metadata.Calibration.Spacing;

class CalibrationTest {
    private static Calibration described(String description) {
        return Calibration.of(Metadata.NONE.withTags(Directory.EMPTY.withText(Tags.DESCRIPTION, description)));
    }

    @Test
    void omeHasMicrometresAndSecondsUnlessItNamesOthers() {
        Calibration ome = described("<OME xmlns=\"x\"><Image><Pixels PhysicalSizeX=\"0.3\" PhysicalSizeZ=\"200\""
                + " PhysicalSizeZUnit=\"nm\" TimeIncrement=\"4\"/></Image></OME>");
        assertThat(ome.across()).contains(new Spacing(0.3, "µm"));
        assertThat(ome.down()).isEmpty();
        assertThat(ome.along(Axes.SLICE)).contains(new Spacing(200, "nm"));
        assertThat(ome.along(Axes.FRAME)).contains(new Spacing(4, "s"));
    }

    @Test
    void imageJsSpellingsOfAMicrometreAreOneAndAPixelIsNoUnit() {
        for (String unit : List.of("micron", "um", "\\u00B5m")) {
            assertThat(described("ImageJ=1.53\nunit=" + unit + "\nspacing=2\n").slice())
                    .contains(new Spacing(2, "µm"));
        }
        assertThat(described("ImageJ=1.53\nunit=pixel\nspacing=2\n").slice()).isEmpty();
    }
}
