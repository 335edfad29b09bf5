package quell.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import quell.engine.Job;
import quell.testing.Images;

/** Damaged files must be refused with a message, or else open and save. {@code -Dquell.fuzz=N} runs more rounds. */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("quell.fuzz", 150);

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"JPEG", "PNG", "TIFF", "BMP", "PPM", "GIF", "WEBP"})
    void damageNeverCrashes(ImageFormat format) throws IOException {
        byte[] sound = sound(format);
        Random random = new Random(format.ordinal());
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            byte[] damaged = Arrays.copyOf(sound, round % 5 == 0 ? 1 + random.nextInt(sound.length) : sound.length);
            for (int hits = random.nextInt(4); hits >= 0; hits--) {
                // Headers and metadata are at the ends.
                int depth = random.nextInt(Math.min(damaged.length, random.nextBoolean() ? 120 : 1200));
                damaged[random.nextInt(4) > 0 ? depth : damaged.length - 1 - depth] =
                        (byte) (random.nextBoolean() ? random.nextInt() : -random.nextInt(2));
            }
            Picture loaded;
            try {
                loaded = ImageLoader.read(
                                Files.write(folder.resolve("damaged"), damaged), Job.create(), FuzzTest::refuseLarge)
                        .picture();
            } catch (FileProblem problem) {
                assertThat(problem.getMessage()).doesNotContain("Exception", "null", "\n");
                refused++;
                continue;
            }
            ImageFormat target = List.of(ImageFormat.PNG, ImageFormat.JPEG, ImageFormat.TIFF, ImageFormat.BMP)
                    .get(round % 4);
            ImageSaver.write(loaded, Origin.NONE, folder.resolve("saved"), target, SaveOptions.DEFAULT, Job.create());
            assertThat(Images.load(folder.resolve("saved")).bounds())
                    .as("round " + round)
                    .isEqualTo(loaded.bitmap().bounds());
        }
        assertThat(refused).isPositive();
    }

    /** A damaged size can be valid and huge, which would only make the test slow. */
    private static void refuseLarge(long pixels) {
        if (pixels > 100_000) {
            throw new IllegalStateException("large");
        }
    }

    private byte[] sound(ImageFormat format) throws IOException {
        if (!format.isWritable()) {
            return format == ImageFormat.GIF ? Fixtures.scene("gif") : Fixtures.webp(0xFF102030);
        }
        Picture photo = Fixtures.read(Fixtures.photo(6));
        ImageSaver.write(photo, Origin.NONE, folder.resolve("sound"), format, SaveOptions.DEFAULT, Job.create());
        return Files.readAllBytes(folder.resolve("sound"));
    }
}
