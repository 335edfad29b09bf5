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
import org.junit.jupiter.params.provider.ValueSource;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Region;
import quell.io.codec.SaveOptions;
import quell.picture.Picture;
import quell.picture.Stack;
import quell.testing.Images;

/** Damaged files must be refused with a message, or else open and save. {@code -Dquell.fuzz=N} runs more rounds. */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("quell.fuzz", 150);

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"JPEG", "PNG", "TIFF", "BMP", "PPM", "GIF", "WEBP"})
    void damageNeverCrashes(ImageFormat format) throws IOException {
        fuzz(sound(format), new Random(format.ordinal()));
    }

    @ParameterizedTest
    @ValueSource(strings = {StackTest.IMAGEJ, StackTest.OME, StackTest.SHAPED})
    void damageToAStackNeverCrashes(String description) throws IOException {
        fuzz(
                Files.readAllBytes(StackTest.save(StackTest.made(description), folder.resolve("stack.tif"))),
                new Random(description.length()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "ppm", "tif"})
    void damageToDeepSamplesNeverCrashes(String extension) throws IOException {
        Bitmap deep =
                Images.apply(Images.translucent(Fixtures.SCENE), "depth bits=" + (extension.equals("tif") ? 32 : 16));
        fuzz(Files.readAllBytes(Images.save(deep, folder.resolve("deep." + extension))), new Random(1));
    }

    private void fuzz(byte[] sound, Random random) throws IOException {
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            byte[] damaged = Arrays.copyOf(sound, round % 5 == 0 ? 1 + random.nextInt(sound.length) : sound.length);
            for (int hits = random.nextInt(4); hits >= 0; hits--) {
                // Headers and metadata are at the ends.
                int depth = random.nextInt(Math.min(damaged.length, random.nextBoolean() ? 120 : 1200));
                damaged[random.nextInt(4) > 0 ? depth : damaged.length - 1 - depth] =
                        (byte) (random.nextBoolean() ? random.nextInt() : -random.nextInt(2));
            }
            ImageFormat target = List.of(ImageFormat.PNG, ImageFormat.JPEG, ImageFormat.TIFF, ImageFormat.BMP)
                    .get(round % 4);
            Region bounds;
            try (LoadedImage loaded = ImageLoader.open(
                    Files.write(folder.resolve("damaged"), damaged), Job.create(), FuzzTest::refuseLarge)) {
                Stack flipped = Images.recipe("flip").over(loaded.stack());
                bounds = flipped.page(0, Job.create()).bitmap().bounds();
                ImageSaver.write(
                        flipped, 0, Origin.NONE, folder.resolve("saved"), target, SaveOptions.AS_IT_WAS, Job.create());
            } catch (FileProblem problem) {
                assertThat(problem.getMessage())
                        .contains("damaged")
                        .doesNotContain("Exception", "null", "\n", "cannot be written");
                refused++;
                continue;
            }
            assertThat(Images.load(folder.resolve("saved")).bounds())
                    .as("round " + round)
                    .isEqualTo(bounds);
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
