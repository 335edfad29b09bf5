package quell.ui.action;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.IntStream;
import quell.batch.Burst;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.io.ImageLoader;
import quell.picture.Picture;

/** The images that come with Quell. */
public enum Sample {
    PHOTO("&Noisy Photo", "noisy-coffee.jpg"),
    SALT_AND_PEPPER("&Salt and Pepper", "salt-and-pepper-camera.png"),
    PAGE("Speckled &Page", "speckled-page.png"),
    SHEET("Sha&ded Page", "shaded-page.jpg"),
    PRINT("Dusty P&rint", "dusty-print.jpg"),
    RAW("Noisy Ra&w File", "noisy-raw.dng"),
    PORTRAIT("&Clean Portrait", "clean-astronaut.jpg");

    private static final int BURST_FRAMES = 6;

    private final String menuText;
    private final String fileName;

    Sample(String menuText, String fileName) {
        this.menuText = menuText;
        this.fileName = fileName;
    }

    public String menuText() {
        return menuText;
    }

    String fileName() {
        return fileName;
    }

    /** The frames of a made-up, hand-held burst. */
    public static Burst burst() {
        return new Burst(IntStream.rangeClosed(1, BURST_FRAMES)
                .mapToObj(number -> "frame-" + number + ".jpg")
                .map(name -> new Burst.Frame(name, Path.of(name), job -> read("burst/" + name, job)))
                .toList());
    }

    public Picture read(Job job) throws FileProblem {
        return read(fileName, job);
    }

    private static Picture read(String fileName, Job job) throws FileProblem {
        try (InputStream in = Objects.requireNonNull(Sample.class.getResourceAsStream("/quell/samples/" + fileName))) {
            return ImageLoader.read(Path.of(fileName), in.readAllBytes(), job);
        } catch (IOException damagedJar) {
            throw FileProblem.reading(Path.of(fileName), damagedJar);
        }
    }
}
