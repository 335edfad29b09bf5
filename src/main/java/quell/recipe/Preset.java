package quell.recipe;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import quell.filter.InvalidStepException;

/** The recipes that come with Quell. Each is a recipe file beside this class. */
public enum Preset {
    NIGHT_PHOTO("Night Photo"),
    NIGHT_SKY("Night Sky"),
    OLD_PRINT("Old Print"),
    CLEAN_PAGE("Clean Page"),
    SCANNED_DOCUMENT("Scanned Document"),
    LOW_LIGHT("Low Light"),
    PORTRAIT("Portrait"),
    DENOISE_AND_SHARPEN("Denoise and Sharpen"),
    GENTLE_DIFFUSION("Gentle Diffusion");

    private final String title;

    Preset(String title) {
        this.title = title;
    }

    /** The preset of that name, in any letter case. Throws {@link InvalidStepException}. */
    public static Preset find(String name) {
        return Names.find("preset", name, List.of(values()), Preset::id);
    }

    /** Its name on the command line. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String title() {
        return title;
    }

    public Recipe recipe() {
        try (InputStream in =
                Objects.requireNonNull(Preset.class.getResourceAsStream(id() + "." + RecipeFile.EXTENSION))) {
            return RecipeFile.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8), warning -> {});
        } catch (IOException damagedJar) {
            throw new UncheckedIOException(damagedJar);
        }
    }
}
