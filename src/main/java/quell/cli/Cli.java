package quell.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.concurrent.CancellationException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import quell.batch.PlanException;
import quell.disk.FileNames;
import quell.disk.FileProblem;
import quell.engine.Memory;
import quell.filter.InvalidStepException;

/** The command line: its commands, and the one place where a failure becomes a message and an exit status. */
@Command(
        name = "quell",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        sortOptions = false,
        usageHelpWidth = 100,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {"0:all done", "1:some file failed", "2:wrong usage, step or recipe"})
public final class Cli {
    static final int DONE = 0;
    static final int FILE_FAILED = 1;
    static final int WRONG_USAGE = 2;

    private Cli() {}

    /** Runs a command on the standard streams, and returns its exit status. */
    public static int run(String[] args, String version) {
        Charset charset = Terminal.charset();
        return run(
                args, version, new PrintWriter(System.out, true, charset), new PrintWriter(System.err, true, charset));
    }

    public static int run(String[] args, String version, PrintWriter out, PrintWriter err) {
        CommandLine line = new CommandLine(new Cli());
        // Reading a command's annotations is slow, and the one that works on files has no use for the others.
        line.addSubcommand(ApplyCommand.class);
        if (args.length == 0 || !args[0].equals("apply")) {
            List.of(
                            MergeCommand.class,
                            CompareCommand.class,
                            InspectCommand.class,
                            FiltersCommand.class,
                            CommandLine.HelpCommand.class)
                    .forEach(line::addSubcommand);
        }
        line.setOut(out)
                .setErr(err)
                // A file's name may start with @.
                .setExpandAtFiles(false)
                .registerConverter(int.class, Cli::wholeNumber)
                .registerConverter(Integer.class, Cli::wholeNumber)
                .setParameterExceptionHandler((wrong, given) -> refuse(wrong))
                .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, err));
        line.getCommandSpec().version("Quell " + version);
        line.getSubcommands()
                .values()
                .forEach(command -> command.getCommandSpec().version("Quell " + version));
        line.getCommandSpec()
                .usageMessage()
                .customSynopsis(
                        "quell [FILE...]       open the editor", "   or: quell COMMAND ...     work without a display")
                .description("Removes noise from images. Each command has its own --help.");
        try {
            return line.execute(args);
        } catch (OutOfMemoryError full) {
            err.println("error: this " + Memory.shortage());
            return FILE_FAILED;
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int wholeNumber(String text) {
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException other) {
            throw new CommandLine.TypeConversionException("it takes a whole number, not " + text);
        }
    }

    private static int refuse(ParameterException wrong) {
        PrintWriter err = wrong.getCommandLine().getErr();
        err.println("error: "
                + String.valueOf(wrong.getMessage())
                        .replaceFirst("^Unmatched (arguments?) (at|from) index \\d+", "unexpected $1"));
        CommandLine.UnmatchedArgumentException.printSuggestions(wrong, err);
        err.println("See " + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
        return WRONG_USAGE;
    }

    private static int explain(Exception failure, PrintWriter err) {
        if (failure instanceof CancellationException) {
            return FILE_FAILED;
        }
        if (failure instanceof InvalidPathException name) {
            err.println("error: " + FileNames.explain(name));
            return FILE_FAILED;
        }
        boolean usage = failure instanceof InvalidStepException || failure instanceof PlanException;
        err.println("error: "
                + (usage || failure instanceof FileProblem || failure instanceof UncheckedIOException
                        ? failure.getMessage()
                        : "an internal fault stopped Quell: " + failure));
        return usage ? WRONG_USAGE : FILE_FAILED;
    }
}
