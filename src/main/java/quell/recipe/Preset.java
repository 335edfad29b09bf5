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
    NIGHT_PHOTO("Night Photo", "Removes hot pixels and banding, then runs Auto Denoise for a dark photograph."),
    NIGHT_SKY("Night Sky", "Removes hot pixels and banding, then runs Auto Denoise so that faint stars stay."),
    OLD_PRINT("Old Print", "Removes a halftone screen, dust, cracks and paper texture, then runs Auto Denoise."),
    CLEAN_PAGE("Clean Page", "Crops, whitens, straightens and despeckles a scanned or photographed sheet."),
    SCANNED_DOCUMENT("Scanned Document", "Runs a 3×3 median and one threshold. Clean Page does better on most paper."),
    LOW_LIGHT("Low Light", "Runs anisotropic diffusion, then a 3×3 median. Auto Denoise is cleaner."),
    PORTRAIT("Portrait", "Runs twelve soft rounds of anisotropic diffusion. Auto Denoise is cleaner."),
    DENOISE_AND_SHARPEN(
            "Denoise and Sharpen", "Runs anisotropic diffusion, then an unsharp mask. Auto Denoise is cleaner."),
    GENTLE_DIFFUSION("Gentle Diffusion", "Runs anisotropic diffusion that smooths only the faintest grain.");

    private final String title;
    private final String summary;

    Preset(String title, String summary) {
        this.title = title;
        this.summary = summary;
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

    /** One line on what it runs. */
    public String summary() {
        return summary;
    }

    /** Whether its name promises more for a photograph than its plain filters give. */
    public boolean isClassic() {
        return this == LOW_LIGHT || this == PORTRAIT || this == DENOISE_AND_SHARPEN;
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
