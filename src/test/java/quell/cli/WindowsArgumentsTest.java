package quell.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import quell.testing.Images;
import quell.testing.Opened;

class WindowsArgumentsTest {
    @TempDir
    Path folder;

    @Test
    void theProgramsArgumentsAreToldFromJavas() {
        assertThat(WindowsArguments.own(List.of("java", "-Xmx1g", "-jar", "q.jar", "apply", "-jar"), false))
                .contains(List.of("apply", "-jar"));
        assertThat(WindowsArguments.own(List.of("java", "-cp", "q.jar", "quell.Main", "a.png"), false))
                .contains(List.of("a.png"));
        assertThat(WindowsArguments.own(List.of("Quell.exe", "a.png"), true)).contains(List.of("a.png"));
        assertThat(WindowsArguments.own(List.of("java", "@options", "a.png"), false))
                .isEmpty();
    }

    @Test
    void wildcardsNameInputsInNaturalOrderAndNeverAnOutput() throws IOException {
        for (String name : List.of("p10.png", "p9.PNG", "p1.jpg")) {
            Files.createFile(folder.resolve(name));
        }
        String in = folder + File.separator;
        assertThat(WindowsArguments.expanded(List.of("apply", in + "p*.png", in + "?.tif", "-o", in + "*.jpg")))
                .containsExactly("apply", in + "p9.PNG", in + "p10.png", in + "?.tif", "-o", in + "*.jpg");
    }

    @Test
    @EnabledOnOs(OS.WINDOWS)
    void aNameOutsideTheCodePageIsNoWildcard() throws IOException, InterruptedException {
        Images.save(Images.scene(30, 20), folder.resolve("写真.png"));
        Images.save(Images.scene(8, 8), folder.resolve("ab.png"));
        Process quell = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        Arrays.stream(System.getProperty("java.class.path").split(";", -1))
                                .map(entry -> new File(entry).getAbsolutePath())
                                .collect(Collectors.joining(";")),
                        "quell.Main",
                        "apply",
                        "写真.png",
                        "-o",
                        "Фото.png")
                .directory(folder.toFile())
                .inheritIO()
                .start();
        assertThat(quell.waitFor()).isZero();
        assertThat(Opened.read(folder.resolve("Фото.png")).width()).isEqualTo(30);
    }
}
