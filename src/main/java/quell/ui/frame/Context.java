package quell.ui.frame;

import javax.swing.JFrame;
import quell.document.ResultCache;
import quell.ui.kit.Choosers;
import quell.ui.kit.Preferences;

/** What the parts of the main window share. */
record Context(
        JFrame frame,
        DocumentDesktop desktop,
        Commands commands,
        Preferences preferences,
        Choosers choosers,
        ResultCache cache) {}
