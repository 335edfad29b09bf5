package quell.ui.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Container;
import java.awt.event.InputEvent;
import java.awt.event.MouseEvent;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.swing.AbstractButton;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JFileChooser;
import javax.swing.JList;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import quell.testing.Images;
import quell.ui.canvas.ImageCanvas;
import quell.ui.work.WorkStrip;

/**
 * Fires random actions at the real window without waiting for their work, in a Turkish locale. The rig fails on any
 * uncaught exception and any Swing call off the event thread. {@code -Dquell.monkey=SEED} takes another path.
 */
class MonkeyTest extends EditorRig {
    private static final int ACTIONS = 500;
    private static final List<String> NONSENSE =
            List.of("", "-1", "0", "3", "1,5", "1e999", "NaN", "<html><b>", "İı", "99999999999", "auto");

    private final Random random = new Random(Long.getLong("quell.monkey", 1));
    private final Locale locale = Locale.getDefault();

    @AfterEach
    void restoreTheLocale() {
        Locale.setDefault(locale);
    }

    @Test
    void nothingBreaks() {
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        List<Path> files = List.of(
                Images.save(Images.noisy(120, 90), folder.resolve("a.PNG")),
                Images.save(Images.translucent(Images.noisy(120, 90)), folder.resolve("b.TIF")),
                Images.save(Images.noisy(1, 1), folder.resolve("c.jpg")));
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < ACTIONS; i++) {
            SwingUtilities.invokeLater(() -> act(files));
            await("the action", () -> true);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
            seen.addAll(get(() -> dialogs().stream().map(JDialog::getTitle).toList()));
        }
        await("the dialogs to close", () -> {
            dialogs().forEach(JDialog::dispose);
            return dialogs().isEmpty() && all(frame, WorkStrip.class).stream().allMatch(WorkStrip::isIdle);
        });
        assertThat(seen).hasSizeGreaterThan(10);
    }

    private void act(List<Path> files) {
        List<JDialog> open = dialogs();
        if (!open.isEmpty()) {
            actIn(open.get(open.size() - 1));
        } else if (windows().isEmpty() || random.nextInt(40) == 0) {
            frame.open(List.of(pick(files)));
        } else if (random.nextInt(4) == 0) {
            poke(frame.getContentPane());
        } else {
            // Samples are large, and would only make this slow.
            pick(all(frame.getJMenuBar(), JMenuItem.class).stream()
                            .filter(item -> item.isEnabled()
                                    && !(item instanceof JMenu)
                                    && !item.getText().equals("Exit")
                                    && !all(item("File", "Open Sample"), JMenuItem.class)
                                            .contains(item))
                            .toList())
                    .doClick(0);
        }
    }

    /** Dialogs that name files are only closed, so that nothing outside the test's folder is touched. */
    private void actIn(JDialog dialog) {
        JButton ok = dialog.getRootPane().getDefaultButton();
        int dice = random.nextInt(8);
        if (dice == 0
                || dialog.getTitle().matches("Batch|Resize")
                || !all(dialog, JFileChooser.class).isEmpty()) {
            dialog.dispose();
        } else if (dice == 1 && ok != null) {
            ok.doClick(0);
        } else {
            poke(dialog.getContentPane());
        }
    }

    private void poke(Container root) {
        List<JComponent> controls = all(root, JComponent.class).stream()
                .filter(each -> each.isShowing()
                        && each.isEnabled()
                        && (each instanceof AbstractButton
                                || each instanceof JTextField
                                || each instanceof JComboBox
                                || each instanceof JList
                                || each instanceof ImageCanvas))
                .toList();
        JComponent control = controls.isEmpty() ? null : pick(controls);
        if (control instanceof JTextField field) {
            field.setText(pick(NONSENSE));
        } else if (control instanceof JComboBox<?> choice) {
            choice.setSelectedIndex(random.nextInt(choice.getItemCount()));
        } else if (control instanceof JList<?> list) {
            list.setSelectedIndex(random.nextInt(list.getModel().getSize() + 1));
        } else if (control instanceof AbstractButton button) {
            button.doClick(0);
        } else if (control != null) {
            for (int id : new int[] {MouseEvent.MOUSE_PRESSED, MouseEvent.MOUSE_DRAGGED, MouseEvent.MOUSE_RELEASED}) {
                control.dispatchEvent(new MouseEvent(
                        control,
                        id,
                        0,
                        InputEvent.BUTTON1_DOWN_MASK,
                        control.getWidth() / 2 + random.nextInt(200) - 100,
                        control.getHeight() / 2 + random.nextInt(160) - 80,
                        1,
                        false,
                        MouseEvent.BUTTON1));
            }
        }
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
