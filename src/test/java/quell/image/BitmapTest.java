package quell.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BitmapTest {
    @Test
    void aLargeGreyViewEqualsThatOfEachSample() {
        Samples samples = Samples.blank(Depth.SHORT, Scale.BYTE, 1, false, 300 * 300);
        IntStream.range(0, 300 * 300).forEach(i -> samples.set(0, i, i % 65_536));
        Range range = new Range(100, 40_000);
        assertThat(Bitmap.wrap(300, 300, samples).view(range).pixels())
                .isEqualTo(IntStream.range(0, 300 * 300)
                        .map(i -> samples.view(i, range))
                        .toArray());
    }
}
