package quell.io;

import static org.assertj.core.api.Assertions.assertThat;
import static quell.io.Fixtures.latin1;
import static quell.io.Fixtures.read;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.testing.Images;

class WebpTest {
    /** A lossy frame of 3×2 pixels, all of them red 200, green 100 and blue 50. */
    private static final byte[] LOSSY = HexFormat.of()
            .parseHex("5002009d012a0300020000000025a00274ba01f801fa01fc00079000"
                    + "feedcedfff920f5e4f3f3ff2423ffed49faf3072bffb4c800000");

    private static byte[] chunk(String type, byte[]... parts) {
        int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
        ByteBuffer out = ByteBuffer.allocate(8 + length + length % 2)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(latin1(type))
                .putInt(length);
        Arrays.stream(parts).forEach(out::put);
        return out.array();
    }

    @Test
    void lossy() throws IOException {
        Bitmap opened =
                read(chunk("RIFF", latin1("WEBP"), chunk("VP8 ", LOSSY))).bitmap();
        assertThat(Images.largestDifference(opened, Images.flat(3, 2, 0xFFC86432)))
                .isLessThan(3);
    }

    @ParameterizedTest
    @CsvSource({"0,10 20 30 40 50 250", "1,10 30 60 50 100 94", "2,10 30 60 50 80 54", "3,10 30 60 50 120 144"})
    void uncompressedAlphaUnderEachFilter(int filter, String expected) throws IOException {
        byte[] file = chunk(
                "RIFF",
                latin1("WEBP"),
                chunk("VP8X", new byte[] {0x10, 0, 0, 0, 2, 0, 0, 1, 0, 0}),
                chunk("ALPH", new byte[] {(byte) (filter << 2), 10, 20, 30, 40, 50, (byte) 250}),
                chunk("VP8 ", LOSSY));
        assertThat(Arrays.stream(read(file).bitmap().pixels()).mapToObj(pixel -> "" + Argb.alpha(pixel)))
                .containsExactly(expected.split(" "));
    }

    @Test
    void aPlainImageOpensHoweverWellItIsCompressed() throws IOException {
        byte[] file = Fixtures.webp(0xFF102030);
        ByteBuffer header = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
        header.putInt(21, header.getInt(21) | 499 | (399 << 14));
        Images.assertSame(read(file).bitmap(), Images.flat(500, 400, 0xFF102030));
    }
}
