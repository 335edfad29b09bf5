package quell.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quell.image.Bitmap;
import quell.metadata.Bytes;
import quell.testing.Images;

/** TIFFs that libtiff has packed with Zstandard. */
class ZstandardTest {
    @TempDir
    Path folder;

    /** After the colon comes the predictor. */
    @ParameterizedTest
    @CsvSource({
        "8,zstd -r 7",
        "8,zstd:2 -t -w 16 -l 32",
        "8,zstd:2 -p separate",
        "16,zstd:2",
        "16,zstd -B",
        "32,zstd:3 -t"
    })
    void everyLayoutGivesItsSamples(int bits, String options) throws Exception {
        Bitmap image = Images.apply(Images.noisy(53, 41), "depth bits=" + bits);
        Images.save(image, folder.resolve("a.tif"));
        Programs.run(folder, ("tiffcp -c " + options + " a.tif b.tif").split(" "));

        assertThat(Images.values(Images.load(folder.resolve("b.tif")))).isEqualTo(Images.values(image));
    }

    @Test
    void theWindowOfTheHighestLevelIsNoObstacle() throws Exception {
        Images.save(Fixtures.SCENE, folder.resolve("a.tif"));
        Programs.run(folder, "tiffcp", "-c", "zstd", "a.tif", "b.tif");
        byte[] file = Files.readAllBytes(folder.resolve("b.tif"));
        // A frame that does not know its length gives its window as a power of two, here 128 MB.
        file[Bytes.of(file).latin1().indexOf("\50\265\57\375\0") + 5] = (byte) (17 << 3);

        Images.assertSame(Fixtures.read(file).bitmap(), Fixtures.SCENE);
    }

    @Test
    void damageIsNamed() {
        assertThatThrownBy(() ->
                        Fixtures.read(TiffFixture.row(4, 1, 1).with(259, 50_000).file(1, 1, 2, 3, 4, 5, 6, 7, 8)))
                .hasMessageContaining("Zstandard data cannot be unpacked");
    }
}
