package quell.ui.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.swing.JButton;
import javax.swing.JPasswordField;
import javax.swing.SwingUtilities;
import org.assertj.swing.fixture.DialogFixture;
import org.junit.jupiter.api.Test;
import quell.testing.Images;
import quell.testing.Pdfs;

class PdfJourneyTest extends EditorRig {
    private void typePassword(String password) {
        DialogFixture dialog = dialog("Password");
        run(() -> named(dialog.target(), JPasswordField.class, "Password").setText(password));
        leave(dialog, "ENTER");
    }

    @Test
    void aLockedFileAsksUntilThePasswordFitsAndItsCopyStaysSearchable() throws IOException {
        Path file = Pdfs.scans(folder.resolve("deed.pdf"), 1, "secret");
        run(() -> frame.open(List.of(file)));
        typePassword("wrong");
        typePassword("secret");
        await("the document", () -> windows().size() == 1);
        menu("Image", "Grayscale");
        settle();
        menu("File", "Save a Copy");
        await("the copy", () -> window().document().name().equals("deed-clean.pdf"));
        assertThat(Pdfs.text(folder.resolve("deed-clean.pdf"), "secret")).isEqualTo("invoice");
    }

    @Test
    void aWarningFromASaveIsSeenBeforeItsWindowCloses() throws IOException {
        try (Pdfs pdf = new Pdfs()) {
            pdf.page("0 0 50 50 re f");
            Path file = pdf.save(folder.resolve("letter.pdf"));
            run(() -> frame.open(List.of(file)));
        }
        await("the document", () -> windows().size() == 1);
        menu("Image", "Grayscale");
        settle();
        menu("File", "Close");
        leave(dialog("Close"), "ENTER");
        await("the copy", () -> Files.exists(folder.resolve("letter-clean.pdf")));
        DialogFixture warning = dialog("Close");
        assertThat(get(this::windows)).hasSize(1);
        leave(warning, "ESCAPE");
    }

    @Test
    void filesAreJoinedInTheOrderThatTheyArePutIn() throws IOException {
        Path first = Pdfs.scans(folder.resolve("a.pdf"), 2, "");
        Path second = Images.save(Images.noisy(40, 30), folder.resolve("b.png"));
        menu("File", "Join Pages…");
        choose("Join Pages", first);
        DialogFixture dialog = dialog("Join Pages");
        press("alt A");
        choose("Add Pages", second);
        JButton up = get(() -> named(dialog.target(), JButton.class, "Move Up"));
        await("the second file", up::isEnabled);
        run(up::doClick);
        SwingUtilities.invokeLater(get(() -> named(dialog.target(), JButton.class, "Join…"))::doClick);
        choose("Save Joined Pages", folder.resolve("book.pdf"));
        await("the result", () -> windows().size() == 1);
        Images.assertSame(image(), Images.load(second));
        assertThat(get(() -> window().document().axes().size())).isEqualTo(3);
    }
}
