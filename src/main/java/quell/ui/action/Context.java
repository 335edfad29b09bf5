package quell.ui.action;

import javax.swing.JFrame;
import quell.document.ResultCache;
import quell.ui.chooser.Choosers;
import quell.ui.desktop.DocumentDesktop;
import quell.ui.preferences.Preferences;

/** What the parts of the main window share. */
public record Context(
        JFrame frame,
        DocumentDesktop desktop,
        Commands commands,
        Preferences preferences,
        Choosers choosers,
        ResultCache cache) {}
