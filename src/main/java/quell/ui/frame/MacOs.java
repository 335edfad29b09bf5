package quell.ui.frame;

import com.formdev.flatlaf.util.SystemInfo;
import java.awt.Desktop;
import java.awt.desktop.QuitResponse;
import java.util.Arrays;
import javax.swing.JDialog;
import quell.ui.clipboard.Clipboards;
import quell.ui.menu.HelpMenu;

/** macOS sends files, About and Quit as events, not as arguments and keys. */
public final class MacOs {
    private MacOs() {}

    /** These take effect only before AWT starts. */
    public static void setProperties() {
        System.setProperty("apple.laf.useScreenMenuBar", "true");
        System.setProperty("apple.awt.application.name", "Quell");
        System.setProperty("apple.awt.application.appearance", "system");
    }

    public static void join(MainFrame frame, String version) {
        if (SystemInfo.isMacOS && Desktop.isDesktopSupported()) {
            Desktop desktop = Desktop.getDesktop();
            desktop.setOpenFileHandler(event -> frame.open(Clipboards.paths(event.getFiles())));
            desktop.setAboutHandler(event -> HelpMenu.about(frame, version));
            desktop.setQuitHandler((event, response) -> quit(frame, response));
        }
    }

    /** Cancelling also stops a log-out, so it is only for when the editor stays, or has a save to finish. */
    static void quit(MainFrame frame, QuitResponse response) {
        if (Arrays.stream(frame.getOwnedWindows()).noneMatch(owned -> owned instanceof JDialog && owned.isShowing())) {
            frame.exit();
        }
        if (frame.isDisplayable()) {
            response.cancelQuit();
        } else {
            response.performQuit();
        }
    }
}
