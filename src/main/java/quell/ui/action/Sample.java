package quell.ui.action;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Objects;
import quell.engine.Job;
import quell.io.ImageLoader;
import quell.io.Picture;

/** The images that come with Quell. */
public enum Sample {
    PHOTO("&Noisy Photo", "noisy-coffee.jpg"),
    SALT_AND_PEPPER("&Salt and Pepper", "salt-and-pepper-camera.png"),
    PAGE("Speckled &Page", "speckled-page.png"),
    SHEET("Sha&ded Page", "shaded-page.jpg"),
    PRINT("Dusty P&rint", "dusty-print.jpg"),
    PORTRAIT("&Clean Portrait", "clean-astronaut.jpg");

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

    public Picture read(Job job) throws IOException {
        try (InputStream in = Objects.requireNonNull(Sample.class.getResourceAsStream("/quell/samples/" + fileName))) {
            return ImageLoader.read(Path.of(fileName), in.readAllBytes(), job);
        }
    }
}
