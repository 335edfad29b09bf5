package quell.io.converted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quell.engine.Job;

/** How converters are run, with scripts in their place. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the stand-ins are shell scripts")
class ConversionTest {
    @TempDir
    Path folder;

    @BeforeEach
    void searchOnlyHere() {
        System.setProperty(Converter.FOLDERS, folder.toString());
    }

    @AfterEach
    void searchAsUsual() {
        System.clearProperty(Converter.FOLDERS);
    }

    private void install(String name, String help, String body) throws IOException {
        Path script = Files.writeString(
                folder.resolve(name),
                "#!/bin/sh\n[ \"$1\" = --help ] && echo '" + help + "' && exit\necho $$ \"$PWD\" > '"
                        + folder.resolve("seen") + "'\n" + body);
        assertThat(script.toFile().setExecutable(true)).isTrue();
    }

    private static String convert(Duration limit, Job job) throws IOException {
        return Conversion.of(
                        new byte[1], "HEIC", "heic", List.of(Converter.HEIF_DEC, Converter.HEIF_CONVERT), limit, job)
                .content()
                .latin1()
                .strip();
    }

    private static String convert() throws IOException {
        return convert(Duration.ofMinutes(1), Job.create());
    }

    private void assertNothingIsLeft() throws IOException {
        String[] seen = Files.readString(folder.resolve("seen")).strip().split(" ", 2);
        assertThat(ProcessHandle.of(Long.parseLong(seen[0])).filter(ProcessHandle::isAlive))
                .isEmpty();
        assertThat(Path.of(seen[1])).doesNotExist();
    }

    @Test
    void withoutOneTheMessageSaysWhatToInstall() {
        assertThatThrownBy(ConversionTest::convert)
                .hasMessageContaining("needs a converter")
                .hasMessageContaining("libheif");
        assertThat(Converter.DCRAW_EMU.advice("Linux")).contains("libraw-bin");
        assertThat(Converter.HEIF_DEC.advice("Linux")).contains("libheif-plugin-libde265", "libheif-freeworld");
        assertThat(Converter.AVIFDEC.advice("Mac OS X")).contains("brew install libavif");
        assertThat(Converter.HEIF_DEC.advice("Windows 11")).contains("heif-dec.exe");
    }

    @Test
    void aFlagIsUsedOnlyIfTheHelpNamesIt() throws IOException {
        install("heif-convert", "--quiet", "echo \"$@\" > out.png");
        assertThat(convert()).isEqualTo("in.heic out.png");
        install("heif-dec", "--png-compression-level #", "echo \"$@\" > out.png");
        assertThat(convert()).isEqualTo("--png-compression-level 0 in.heic out.png");
        assertNothingIsLeft();
    }

    @Test
    void aFailureIsQuotedUnlessTheNextConverterSucceeds() throws IOException {
        install("heif-dec", "", "echo half > out.png; echo 'Could not decode in.heic: no plugin.'; exit 1");
        assertThatThrownBy(ConversionTest::convert)
                .hasMessage("heif-dec could not read this HEIC file: Could not decode the file: no plugin");
        install("heif-convert", "", "echo whole > out.png");
        assertThat(convert()).isEqualTo("whole");
    }

    @Test
    void halfAPictureIsTheConvertersFailureWhateverItsStatus() throws IOException {
        install("heif-dec", "", "printf '\\211PNG and no more' > out.png; echo 'Written to out.png'");
        assertThatThrownBy(ConversionTest::convert)
                .hasMessage("heif-dec could not read this HEIC file: it ended with status 0 and no picture");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Unsupported codec", "Decoder plugin generated an error"})
    void aMissingDecoderBringsAdvice(String complaint) throws IOException {
        install("heif-dec", "", "echo 'Could not decode image: " + complaint + "'; exit 1");
        assertThatThrownBy(ConversionTest::convert).hasMessageEndingWith(Converter.HEIF_DEC.advice());
    }

    @Test
    void oneThatHangsIsStopped() throws IOException {
        install("heif-dec", "", "exec sleep 600");
        assertThatThrownBy(() -> convert(Duration.ofSeconds(2), Job.create())).hasMessageContaining("had not finished");
        assertNothingIsLeft();
    }

    @Test
    void cancellingStopsIt() throws IOException {
        install("heif-dec", "", "touch '" + folder.resolve("started") + "'; exec sleep 600");
        Job job = Job.create();
        CompletableFuture.runAsync(() -> {
            while (!Files.exists(folder.resolve("started"))) {
                LockSupport.parkNanos(1_000_000);
            }
            job.cancel();
        });
        assertThatThrownBy(() -> convert(Duration.ofMinutes(1), job)).isInstanceOf(CancellationException.class);
        assertNothingIsLeft();
    }
}
