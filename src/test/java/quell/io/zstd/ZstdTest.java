package quell.io.zstd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.airlift.compress.zstd.ZstdCompressor;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.DataFormatException;
import org.junit.jupiter.api.Test;

class ZstdTest {
    private static byte[] packed(byte[] plain) {
        ZstdCompressor packer = new ZstdCompressor();
        byte[] packed = new byte[packer.maxCompressedLength(plain.length)];
        return Arrays.copyOf(packed, packer.compress(plain, 0, plain.length, packed, 0, packed.length));
    }

    /** Skewed bytes among repeats of all lengths and distances. */
    private static byte[] data(Random random, int length) {
        byte[] data = new byte[length];
        double spread = Math.pow(100, random.nextDouble());
        double repeating = random.nextDouble() * random.nextDouble();
        for (int at = 0; at < length; ) {
            int back = (int) Math.pow(at + 1, random.nextDouble());
            boolean repeats = back <= at && random.nextDouble() < repeating;
            for (int end = Math.min(length, at + (int) Math.pow(300, random.nextDouble())); at < end; at++) {
                data[at] = repeats ? data[at - back] : (byte) Math.abs(spread * random.nextGaussian());
            }
        }
        return data;
    }

    @Test
    void itUnpacksWhatAnotherLibraryPacks() throws DataFormatException {
        Random random = new Random(1);
        for (int round = 0; round < 150; round++) {
            byte[] plain = data(random, (int) Math.pow(500_000, random.nextDouble()));
            byte[] found = new byte[plain.length];
            assertThat(Zstd.unpack(packed(plain), found)).isEqualTo(plain.length);
            assertThat(Arrays.mismatch(found, plain)).isEqualTo(-1);
        }
    }

    @Test
    void damageIsRefusedAndCausesNoOtherFailure() {
        Random random = new Random(2);
        byte[] whole = packed(data(random, 3000));
        assertThatThrownBy(() -> Zstd.unpack(whole, new byte[2999])).isInstanceOf(DataFormatException.class);
        int refused = 0;
        for (int round = 0; round < 3000; round++) {
            byte[] damaged = whole.clone();
            damaged[random.nextInt(round % 2 == 0 ? 80 : damaged.length)] = (byte) random.nextInt();
            try {
                Zstd.unpack(damaged, new byte[3000]);
            } catch (DataFormatException expected) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(500);
    }
}
