package quell.ui.canvas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quell.document.Look;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Depths;
import quell.image.Range;
import quell.image.Region;
import quell.image.Scale;
import quell.metadata.Bytes;
import quell.metadata.ColourTable;
import quell.testing.Images;

class ScreenImageTest {
    @ParameterizedTest
    @CsvSource({"1,1", "2,1", "1,5", "7,6", "64,64", "131,133"})
    void halvingGivesWhatTheGeneralReducerGives(int width, int height) {
        Random random = new Random(width);
        Rows image = Rows.of(Images.of(width, height, (x, y) -> x < width / 4 ? -1 : random.nextInt()));
        Rows half = Halver.halve(image, Job.create());
        int[] row = new int[(width + 1) / 2];
        int[] expected = Reducer.reduce(image, 0, 0, 2, row.length, (height + 1) / 2);
        assertThat(half.width() * half.height()).isEqualTo(expected.length);
        for (int i = 0; i < expected.length; i++) {
            half.read(0, i / row.length, row);
            for (int shift = 0; shift < 32; shift += 8) {
                // The general one rounds twice.
                assertThat((row[i % row.length] >> shift) & 0xFF).isCloseTo((expected[i] >> shift) & 0xFF, within(1));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.5, 0.7, 1, 3})
    void sixteenBitsLookLikeTheirViewAtAnyZoom(double zoom) {
        Bitmap colour = Images.noisy(300, 210);
        for (Bitmap bytes : new Bitmap[] {colour, Images.grey(colour), Images.translucent(colour)}) {
            Bitmap deep = Images.apply(bytes, "depth bits=16");
            Look look = new Look(null, null, deep.scale(), new Range(9000, 50_000));
            Region shown = new Region(5, 3, (int) (300 * zoom) - 5, (int) (210 * zoom) - 3);
            assertThat(ScreenImage.of(deep, look, Job.create()).draw(zoom, shown))
                    .isEqualTo(ScreenImage.of(look.view(deep), Look.PLAIN, Job.create())
                            .draw(zoom, shown));
        }
    }

    @Test
    void countsAreShownThroughTheirTable() {
        Bitmap deep = Images.deep(Depth.SHORT, 2, 1, (x, y) -> 200 * x);
        Bitmap bytes = deep.view(Range.BYTE);
        for (Bitmap counts : List.of(deep, bytes, Depths.convert(deep.withScale(Scale.BYTE), Depth.FLOAT))) {
            Look look = new Look(null, new ColourTable(Bytes.EMPTY, true), counts.scale(), Range.BYTE);
            assertThat(ScreenImage.of(counts, look, Job.create()).draw(1, counts.bounds()))
                    .containsExactly(Argb.grey(255), Argb.grey(55));
        }
    }
}
