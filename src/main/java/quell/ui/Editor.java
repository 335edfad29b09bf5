package quell.ui;

import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import quell.engine.Job;
import quell.filter.Step;
import quell.filter.denoise.auto.AutoDenoise;
import quell.image.Bitmap;
import quell.kernel.Kernels;
import quell.ui.frame.MacOs;
import quell.ui.frame.MainFrame;
import quell.ui.preferences.Preferences;
import quell.ui.widget.Messages;
import quell.ui.work.Background;

/** Starts the editor as a program of its own. */
public final class Editor {
    private static final String NO_DISPLAY = """
            error: the editor needs a display, and none can be reached.
            Without one, use the command line: quell apply photo.jpg -f auto -o clean.jpg
            See quell --help.""";
    private static final int WARM_UP_DELAY_MILLIS = 1000;

    private Editor() {}

    /** Returns false, having said why, if there is no display. Otherwise the process ends when the window closes. */
    public static boolean launch(List<String> files, String version) {
        MacOs.setProperties();
        if (!hasDisplay()) {
            System.err.println(NO_DISPLAY);
            return false;
        }
        Preferences preferences = new Preferences(Preferences.usualFile());
        SwingUtilities.invokeLater(() -> show(preferences, files, version));
        return true;
    }

    private static boolean hasDisplay() {
        try {
            return !GraphicsEnvironment.isHeadless()
                    && GraphicsEnvironment.getLocalGraphicsEnvironment().getScreenDevices().length > 0;
        } catch (AWTError | LinkageError unreachable) {
            return false;
        }
    }

    private static void show(Preferences preferences, List<String> files, String version) {
        preferences.theme().install();
        MainFrame frame = new MainFrame(preferences, version);
        reportFaultsOver(frame);
        frame.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosed(WindowEvent event) {
                System.exit(0);
            }
        });
        frame.setVisible(true);
        List<Path> paths = new ArrayList<>();
        for (String file : files) {
            try {
                paths.add(Path.of(file));
            } catch (InvalidPathException invalid) {
                SwingUtilities.invokeLater(() -> Messages.error(frame, "Open", Messages.explain(invalid)));
            }
        }
        frame.start(paths);
        MacOs.join(frame, version);
        // Later, so that it takes no core from the first paint.
        Timer warmUp = new Timer(
                WARM_UP_DELAY_MILLIS,
                event -> Background.run(Job.create().withThreads(1), Editor::warmUp, done -> {}, failure -> {}));
        warmUp.setRepeats(false);
        warmUp.start();
    }

    /** Auto Denoise comes first, since most people open the editor for it. */
    private static Bitmap warmUp(Job job) {
        int side = 192;
        Bitmap scrap = Bitmap.wrapOpaque(
                side,
                side,
                new Random(1)
                        .ints((long) side * side)
                        .map(noise -> (noise & 0x1F1F1F) | 0xFF606060)
                        .toArray());
        Bitmap cleaned = Step.of(new AutoDenoise()).apply(scrap, job);
        Kernels.warmUp();
        return cleaned;
    }

    private static void reportFaultsOver(MainFrame frame) {
        AtomicBoolean showing = new AtomicBoolean();
        Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> {
            System.getLogger("quell").log(System.Logger.Level.ERROR, "Uncaught in " + thread.getName(), fault);
            // A fault in painting would come again for as long as the box is up.
            if (!showing.getAndSet(true)) {
                SwingUtilities.invokeLater(() -> {
                    Messages.error(frame, "Quell", Messages.explain(fault));
                    showing.set(false);
                });
            }
        });
    }
}
