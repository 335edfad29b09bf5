package quell.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quell.image.Bitmap;
import quell.io.codec.SaveOptions;
import quell.picture.Picture;

/** PNGs whose colour space is given by its numbers. */
class ColourCodesTest {
    private static Picture read(int primaries, int transfer, int... rgb) throws IOException {
        StringBuilder row = new StringBuilder("\0");
        Arrays.stream(rgb).forEach(value -> row.append((char) (value >> 8)).append((char) (value & 255)));
        return Fixtures.read(
                Fixtures.png(1, 1, 16, 2, row.toString(), "cICP", "" + (char) primaries + (char) transfer + "\0\1"));
    }

    /** 0, 20, 100, 203, 1000 and 10000 nits in PQ; and HLG's mid grey of 26 nits, its paper white and its peak. */
    @ParameterizedTest
    @CsvSource({
        "16,0,0",
        "16,0.357,88",
        "16,0.5081,186",
        "16,0.5807,234",
        "16,0.7518,252",
        "16,1,255",
        "18,0.38,101",
        "18,0.75,234",
        "18,1,252"
    })
    void hdrKeepsItsLightUpToNearWhite(int transfer, double signal, int level) throws IOException {
        int value = (int) Math.round(signal * 0xFFFF);

        Picture picture = read(9, transfer, value, value, value);

        assertThat(picture.bitmap().value(0, 0, 1) / 257).isCloseTo(level, within(1.0));
        assertThat(picture.bitmap().isGrey()).isTrue();
        assertThat(picture.metadata().extras()).isEmpty();
        assertThat(picture.metadata().profile().isSrgb()).isTrue();
        assertThat(picture.losses()).singleElement().asString().contains(transfer == 16 ? "PQ" : "HLG");
    }

    /** sRGB's red at 100 nits is 62.7, 6.9 and 1.6 nits in BT.2020's primaries. */
    @Test
    void hdrComesIntoSrgbsPrimaries() throws IOException {
        Bitmap red = read(9, 16, 30_275, 17_829, 11_672).bitmap();

        assertThat(red.value(0, 0, 2) / 257).isCloseTo(186, within(2.0));
        assertThat(Math.max(red.value(0, 0, 1), red.value(0, 0, 0)) / 257).isLessThan(12);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 6})
    void televisionsPrimariesBecomeAProfile(int primaries) throws IOException {
        Picture picture = read(primaries, 13, 1, 2, 3);

        assertThat(picture.metadata().profile().isSrgb()).isFalse();
        assertThat(picture.losses()).isEmpty();
        assertThat(ImageSaver.losses(picture, ImageFormat.TIFF, SaveOptions.DEFAULT))
                .isEmpty();
    }
}
