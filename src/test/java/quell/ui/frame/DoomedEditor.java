package quell.ui.frame;

import java.nio.file.Path;
import java.util.List;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import quell.testing.Images;
import quell.ui.desktop.DocumentDesktop;
import quell.ui.preferences.Preferences;

/** An editor in a process of its own, which opens a file, changes it, and waits to be killed. */
final class DoomedEditor {
    private DoomedEditor() {}

    /** The preferences file, and the image. */
    public static void main(String[] arguments) {
        SwingUtilities.invokeLater(() -> {
            Preferences preferences = new Preferences(Path.of(arguments[0]));
            preferences.theme().install();
            MainFrame frame = new MainFrame(preferences, "test");
            frame.setAutoRequestFocus(false);
            frame.setVisible(true);
            frame.open(List.of(Path.of(arguments[1])));
            DocumentDesktop desktop =
                    EditorRig.all(frame, DocumentDesktop.class).get(0);
            Timer waiting = new Timer(20, null);
            waiting.addActionListener(event -> desktop.active().ifPresent(window -> {
                waiting.stop();
                window.perform(window.document().apply("Median", Images.recipe("median size=5")));
            }));
            waiting.start();
        });
    }
}
