package quell.ui.preferences;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import quell.recipe.Catalogue;
import quell.ui.theme.Theme;

class PreferencesTest {
    @TempDir
    Path folder;

    /** The text is never edited: it stands for what users have stored. */
    @Test
    void version1OpensWholeAndUnknownKeysAreKept() throws IOException {
        Path file = Files.writeString(folder.resolve("p"), """
                #quell preferences 1
                theme=dark
                window=10,-20,900,600
                maximised=true
                folder=photos
                recent.0=a.png
                recent.1=\\u00e4.jpg
                step.median=median size\\=5 shape\\=cross mode\\=rgb passes\\=1 border\\=replicate
                step.auto=auto quality\\=best luma\\=1.5 chroma\\=1 detail\\=0
                later=kept
                """);
        Preferences preferences = new Preferences(file);
        assertThat(preferences.theme()).isEqualTo(Theme.DARK);
        assertThat(preferences.window()).contains(new Rectangle(10, -20, 900, 600));
        assertThat(preferences.isMaximised()).isTrue();
        assertThat(preferences.folder()).contains(Path.of("photos"));
        assertThat(preferences.recentFiles()).startsWith(Path.of("a.png"));
        assertThat(preferences.lastStep(Catalogue.find("median")).brief()).isEqualTo("median size=5 shape=cross");
        assertThat(preferences.lastStep(Catalogue.find("auto")).brief()).isEqualTo("auto quality=best luma=1.5");
        preferences.setTheme(Theme.LIGHT);
        preferences.flush();
        assertThat(Files.readString(file)).contains("later=kept", "theme=light", "\\u00E4.jpg");
    }

    /** Nor is this text ever edited. */
    @Test
    void theSavingRuleAndTheFilmstripOpenAsStored() throws IOException {
        Preferences preferences = new Preferences(Files.writeString(folder.resolve("p"), """
                #quell preferences 1
                save.replace=true
                filmstrip=false
                step.auto=auto method\\=learned model\\=2 quality\\=fast shadows\\=1.4 sharpen\\=0.5
                """));
        assertThat(preferences.replacesOriginals()).isTrue();
        assertThat(preferences.showsFilmstrip()).contains(false);
        assertThat(preferences.lastStep(Catalogue.find("auto")).brief()).isEqualTo("auto shadows=1.4 sharpen=0.5");
    }

    @Test
    void fileDialogsStartBesideTheLastFile() {
        Preferences preferences = new Preferences(folder.resolve("p"));
        preferences.addRecentFile(Path.of("scans", "a.pdf"));
        assertThat(preferences.folder()).contains(Path.of("scans"));
        preferences.flush();
    }

    @Test
    void damageCostsOnlyTheLinesThatItHit() throws IOException {
        Preferences preferences = new Preferences(Files.writeString(
                folder.resolve("p"),
                "window=\\uZZ\n\0\0\0\nstep.median=median size=-1\nrecent.0=a\\u0000b\ntheme=dark"));
        assertThat(preferences.theme()).isEqualTo(Theme.DARK);
        assertThat(preferences.window()).isEmpty();
        assertThat(preferences.recentFiles()).isEmpty();
        assertThat(preferences.lastStep(Catalogue.find("median")).brief()).isEqualTo("median");
    }
}
