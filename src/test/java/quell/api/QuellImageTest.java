package quell.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import quell.image.Bitmap;
import quell.testing.Bursts;
import quell.testing.Images;
import quell.testing.Opened;

class QuellImageTest {
    @TempDir
    Path folder;

    @Test
    void aStackCanBeReplacedWhileItIsOpenAndIsUnreadableOnceClosed() throws IOException {
        Path file = Images.saveStack(folder.resolve("stack.tif"), 3);
        QuellImage flipped;
        try (QuellImage stack = QuellImage.read(file)) {
            flipped = stack.apply("flip");
            QuellImage.of(1, 1, new int[1]).write(file);
            assertThat(stack.page(1).values(0)[0]).isEqualTo(100);
        }
        assertThat(flipped.values(0)[0]).isEqualTo(59);
        assertThatThrownBy(() -> flipped.page(2))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("closed");
    }

    @Test
    void pagesAndDepthGoThrough() throws IOException {
        Path file = Images.saveStack(folder.resolve("stack.tif"), 3);
        assertThat(Opened.read(file).apply("flip").write(file)).isEmpty();
        QuellImage stack = Opened.read(file);
        assertThat(List.of(stack.pages(), stack.bits())).containsExactly(3, 16);
        assertThat(stack.page(2).values(0)[0]).isEqualTo(200 + 59);
    }

    @Test
    void writingOverTheFileKeepsItWherePagesOrTonesWouldGo() throws IOException {
        Path stack = Images.saveStack(folder.resolve("stack.tif"), 3);
        assertThat(Opened.read(stack).page(1).write(stack))
                .containsExactly("the original was kept as stack.tif.original");
        assertThat(Opened.read(folder.resolve("stack.tif.original")).pages()).isEqualTo(3);
        Path photo = Images.save(Images.noisy(40, 30), folder.resolve("photo.png"));
        byte[] original = Files.readAllBytes(photo);
        Opened.read(photo).apply("grayscale").write(photo);
        assertThat(folder.resolve("photo.png.original")).hasBinaryContent(original);
    }

    @Test
    void aBurstMerges() throws IOException {
        List<Path> frames = Bursts.save(Bursts.handHeld(Bursts.scene(1), 4), folder);
        QuellImage merged = QuellImage.merge(frames, OptionalInt.of(0), true);
        assertThat(merged.bits()).isEqualTo(16);
        merged.write(folder.resolve("merged.png"));
        Bitmap truth = Bursts.clean(Bursts.scene(1));
        assertThat(Images.psnr(truth, Images.apply(Images.load(folder.resolve("merged.png")), "depth bits=8")))
                .isGreaterThan(Images.psnr(truth, Images.load(frames.get(0))) + 5);
    }

    /** Compiles and runs an example as the docs say to. */
    private static String runExample(String name, String... args) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dfile.encoding=UTF-8",
                "-Dstdout.encoding=UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                "src/examples/java/" + name + ".java"));
        command.addAll(List.of(args));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = process.inputReader(StandardCharsets.UTF_8).lines().collect(Collectors.joining("\n"));
        assertThat(process.onExit().join().exitValue()).as(output).isZero();
        return output;
    }

    @Test
    void theExampleInTheDocsRuns() throws IOException {
        Bitmap noisy = Images.noisy(80, 60);
        Path result = folder.resolve("clean.png");
        assertThat(runExample(
                        "CleanOnePhoto",
                        Images.save(noisy, folder.resolve("a.png")).toString(),
                        result.toString()))
                .contains("PSNR");
        Images.assertSame(Images.load(result), Images.apply(noisy, "auto", "unsharp amount=0.3"));
        assertThat(Files.readString(Path.of("docs/library.md")).lines().toList())
                .containsSubsequence(Files.readAllLines(Path.of("src/examples/java/CleanOnePhoto.java")));
    }

    @Test
    void theDocsHoldWhatTheExperimentPrints() throws IOException {
        assertThat(Files.readString(Path.of("docs/quality.md")).lines().toList())
                .containsSequence(runExample("DoubleMedianExperiment").lines().toList());
    }

    @Test
    void pixelsAreCopiedBothWays() {
        int[] pixels = {1, 2};
        QuellImage image = QuellImage.of(2, 1, pixels);
        pixels[0] = 9;
        image.pixels()[1] = 9;
        assertThat(image.pixels()).containsExactly(1, 2);
    }

    @Test
    void problemsAndAdjustmentsAreTold() throws IOException {
        QuellImage image = QuellImage.of(2, 1, new int[] {1, 2});
        assertThat(image.apply("median size=4").applyPreset("portrait").warnings())
                .singleElement()
                .asString()
                .contains("raised to 5");
        assertThat(image.write(folder.resolve("a.jpg")))
                .singleElement()
                .asString()
                .contains("flattened");
        assertThatThrownBy(() -> image.apply("blur")).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> image.write(folder.resolve("a.xyz")))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("png");
        assertThatThrownBy(() -> image.measureAgainst(image.apply("rotate")))
                .hasMessageContaining("sizes must be the same");
    }
}
