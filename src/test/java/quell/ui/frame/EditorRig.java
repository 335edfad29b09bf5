package quell.ui.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.Component;
import java.awt.Container;
import java.awt.GraphicsEnvironment;
import java.awt.KeyboardFocusManager;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.InputEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import javax.swing.JButton;
import javax.swing.JDialog;
import javax.swing.JFileChooser;
import javax.swing.JList;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import javax.swing.JTextField;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;
import org.assertj.swing.core.BasicRobot;
import org.assertj.swing.core.Robot;
import org.assertj.swing.edt.FailOnThreadViolationRepaintManager;
import org.assertj.swing.edt.GuiActionRunner;
import org.assertj.swing.fixture.DialogFixture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import quell.image.Bitmap;
import quell.image.Region;
import quell.io.codec.ForeignImages;
import quell.testing.Images;
import quell.ui.canvas.ImageCanvas;
import quell.ui.desktop.DocumentDesktop;
import quell.ui.desktop.DocumentWindow;
import quell.ui.preferences.Preferences;
import quell.ui.text.Keys;
import quell.ui.widget.Note;
import quell.ui.work.WorkStrip;

/**
 * A real editor window for each test, driven by real keys and clicks. A test fails on any uncaught exception, and on
 * any Swing call off the event thread.
 */
abstract class EditorRig {
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(30);

    @TempDir
    Path folder;

    Robot robot;
    MainFrame frame;
    Preferences preferences;
    private final List<Throwable> uncaught = new CopyOnWriteArrayList<>();

    @BeforeAll
    static void needsADisplay() {
        if (GraphicsEnvironment.isHeadless()) {
            assertThat(System.getenv("CI"))
                    .as("CI must give the window tests a display")
                    .isNull();
            System.err.println(
                    "NOTICE: there is no display, so window tests are skipped. .ci/run runs them on a virtual one.");
        }
        assumeTrue(!GraphicsEnvironment.isHeadless(), "there is no display");
        // The robot cannot see into a native file dialog.
        System.setProperty("flatlaf.useSystemFileChooser", "false");
        FailOnThreadViolationRepaintManager.install();
    }

    @BeforeEach
    void launch() {
        robot = BasicRobot.robotWithNewAwtHierarchy();
        robot.settings().delayBetweenEvents(15);
        Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> uncaught.add(fault));
        preferences = new Preferences(folder.resolve("home/preferences.properties"));
        run(() -> {
            preferences.theme().install();
            frame = new MainFrame(preferences, "test");
            frame.setVisible(true);
        });
        await("the window to get the keyboard", frame::isActive);
    }

    @AfterEach
    void quit() {
        run(() -> windows().forEach(DocumentWindow::dispose));
        robot.cleanUp();
        preferences.flush();
        Thread.setDefaultUncaughtExceptionHandler(null);
        assertThat(uncaught).isEmpty();
    }

    static <T> T get(Callable<T> query) {
        return GuiActionRunner.execute(query);
    }

    static void run(Runnable action) {
        GuiActionRunner.execute(action::run);
    }

    void await(String what, Callable<Boolean> condition) {
        long start = System.nanoTime();
        while (!get(condition)) {
            assertThat(uncaught).isEmpty();
            assertThat(System.nanoTime() - start).as("waiting for " + what).isLessThan(PATIENCE_NANOS);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
    }

    static <T> List<T> all(Component root, Class<T> type) {
        List<T> found = new ArrayList<>();
        if (type.isInstance(root)) {
            found.add(type.cast(root));
        }
        Component[] children = root instanceof JMenu menu
                ? menu.getMenuComponents()
                : root instanceof Container container ? container.getComponents() : new Component[0];
        Arrays.stream(children).forEach(child -> found.addAll(all(child, type)));
        return found;
    }

    static <T extends Component> T named(Component root, Class<T> type, String name) {
        return all(root, type).stream()
                .filter(found -> name.equals(found.getName()))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no " + name));
    }

    DocumentDesktop desktop() {
        return all(frame, DocumentDesktop.class).get(0);
    }

    List<DocumentWindow> windows() {
        return desktop().windows();
    }

    DocumentWindow window() {
        return desktop().active().orElseThrow();
    }

    Bitmap image() {
        settle();
        return get(() -> window().document().image());
    }

    void settle() {
        robot.waitForIdle();
        await("work to end", () -> all(frame, WorkStrip.class).stream().allMatch(WorkStrip::isIdle));
    }

    Path open(String name, Bitmap image) {
        Path file = Images.save(image, folder.resolve(name));
        open(file);
        return file;
    }

    void open(Path file) {
        run(() -> frame.open(List.of(file)));
        settle();
    }

    /** Keys as in "menu shift S". */
    void press(String keys) {
        await(
                "some window to have the keyboard",
                () -> KeyboardFocusManager.getCurrentKeyboardFocusManager().getFocusOwner() != null);
        KeyStroke stroke = Keys.parse(keys);
        robot.pressAndReleaseKey(stroke.getKeyCode(), stroke.getModifiers() & 0xF);
    }

    JMenuItem item(String... path) {
        Component item = frame.getJMenuBar();
        for (String text : path) {
            Component[] children =
                    item instanceof JMenu menu ? menu.getMenuComponents() : ((Container) item).getComponents();
            item = Arrays.stream(children)
                    .filter(child -> child instanceof JMenuItem candidate
                            && candidate.getText().equals(text))
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("no item " + text));
        }
        return (JMenuItem) item;
    }

    /** Chooses a menu item, without waiting for any dialog that it opens to close. */
    void menu(String... path) {
        settle();
        JMenuItem item = get(() -> item(path));
        assertThat(get(item::isEnabled)).as(item.getText() + " is enabled").isTrue();
        SwingUtilities.invokeLater(() -> item.doClick(0));
        robot.waitForIdle();
    }

    static List<JDialog> dialogs() {
        return Arrays.stream(java.awt.Window.getWindows())
                .filter(window -> window instanceof JDialog && window.isShowing())
                .map(JDialog.class::cast)
                .toList();
    }

    DialogFixture dialog(String title) {
        Callable<Optional<JDialog>> find = () -> dialogs().stream()
                .filter(dialog -> dialog.getTitle().equals(title) && dialog.isActive())
                .findFirst();
        await("the dialog " + title, () -> find.call().isPresent());
        robot.waitForIdle();
        return new DialogFixture(robot, get(find).orElseThrow());
    }

    /** Presses a key that closes the dialog, and waits for what follows. */
    void leave(DialogFixture dialog, String keys) {
        press(keys);
        awaitClosed(dialog);
    }

    void awaitClosed(DialogFixture dialog) {
        await("the dialog to close", () -> !dialog.target().isShowing());
        await(
                "the keyboard to come back",
                () -> !frame.isShowing()
                        || frame.isActive()
                        || dialogs().stream().anyMatch(JDialog::isActive));
    }

    /** Clicks a button of a message box, and returns the box's text. */
    String answer(String title, String button) {
        DialogFixture box = dialog(title);
        String text = get(() -> all(box.target(), Note.class).get(0).getText());
        robot.click(get(() -> all(box.target(), JButton.class).stream()
                .filter(found -> button.equals(found.getText()))
                .findFirst()
                .orElseThrow()));
        awaitClosed(box);
        return text;
    }

    /** Types a path into a file dialog. */
    void choose(String title, Path file) {
        DialogFixture box = dialog(title);
        JFileChooser chooser = get(() -> all(box.target(), JFileChooser.class).get(0));
        run(() -> all(chooser, JTextField.class).get(0).setText(file.toString()));
        leave(box, "ENTER");
    }

    /** Waits for the list to be laid out, and sends both clicks at once, so that no pause can make two single ones. */
    void doubleClick(JList<?> list, int index) {
        await(
                "the list to be laid out",
                () -> list.isShowing()
                        && list.isValid()
                        && list.getVisibleRect().contains(list.getCellBounds(index, index)));
        Rectangle cell = get(() -> list.getCellBounds(index, index));
        robot.moveMouse(list, (int) cell.getCenterX(), (int) cell.getCenterY());
        robot.waitForIdle();
        java.awt.Robot hand = get(java.awt.Robot::new);
        AtomicBoolean arrived = new AtomicBoolean();
        run(() -> list.addMouseListener(new MouseAdapter() {
            @Override
            public void mouseClicked(MouseEvent event) {
                arrived.compareAndSet(false, event.getClickCount() == 2);
            }
        }));
        // A busy machine can part two clicks so far that the system counts them as single ones.
        for (int attempt = 0; attempt < 5 && !arrived.get(); attempt++) {
            for (int click = 0; click < 2; click++) {
                hand.mousePress(InputEvent.BUTTON1_DOWN_MASK);
                hand.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
            }
            hand.waitForIdle();
        }
        assertThat(arrived).as("a double click reached the list").isTrue();
    }

    /** Drags between two positions of the active image. */
    void drag(double fromX, double fromY, double toX, double toY) {
        ImageCanvas canvas = get(() -> window().canvas());
        AffineTransform toScreen = get(canvas::toScreen);
        Point from = (Point) toScreen.transform(new Point2D.Double(fromX, fromY), new Point());
        Point to = (Point) toScreen.transform(new Point2D.Double(toX, toY), new Point());
        robot.pressMouse(canvas, from);
        robot.moveMouse(canvas, (from.x + to.x) / 2, (from.y + to.y) / 2);
        robot.moveMouse(canvas, to);
        robot.releaseMouseButtons();
        settle();
    }

    /** What a canvas shows of a region of its image, at 100 %. */
    static Bitmap shown(ImageCanvas canvas, Region region) {
        BufferedImage screen = new BufferedImage(canvas.getWidth(), canvas.getHeight(), BufferedImage.TYPE_INT_RGB);
        canvas.paint(screen.createGraphics());
        AffineTransform toScreen = canvas.toScreen();
        return ForeignImages.toBitmap(screen)
                .crop(region.translate((int) toScreen.getTranslateX(), (int) toScreen.getTranslateY()));
    }
}
