package quell;

import java.io.File;
import java.util.List;
import quell.cli.Cli;
import quell.cli.HeadStart;
import quell.cli.WindowsArguments;
import quell.kernel.CompilerDirectives;
import quell.metadata.Provenance;
import quell.ui.Editor;

/** Starts the editor or runs a command. */
public final class Main {
    private Main() {}

    public static void main(String[] given) {
        String[] args = given.length > 0 && File.separatorChar == '\\' ? WindowsArguments.insteadOf(given) : given;
        CompilerDirectives.addForOwnProcess();
        String version = Provenance.VERSION;
        if (args.length > 0 && isMeantAsCommand(args[0])) {
            System.setProperty("java.awt.headless", "true");
            if (args[0].equals("apply")) {
                HeadStart.begin();
            }
            System.exit(Cli.run(args, version));
        } else if (!Editor.launch(List.of(args), version)) {
            System.exit(2);
        }
    }

    /** A bare word that is no file is a command, so that a mistyped one gets a suggestion instead of a window. */
    static boolean isMeantAsCommand(String first) {
        return first.startsWith("-") || (first.matches("[a-z]+") && !isToOpen(new File(first)));
    }

    /** A folder may well be called as a command is, and scripts that name the command must go on working. */
    private static boolean isToOpen(File path) {
        return path.isFile()
                || (path.isDirectory() && !path.getName().matches("apply|merge|compare|inspect|filters|help"));
    }
}
