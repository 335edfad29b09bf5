package quell.ui.menu;

import java.awt.Component;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import quell.engine.Job;
import quell.engine.Memory;
import quell.ui.action.Context;
import quell.ui.command.Command;
import quell.ui.finder.CommandFinder;
import quell.ui.finder.Entry;
import quell.ui.help.GuideWindow;
import quell.ui.help.Manual;
import quell.ui.text.Texts;
import quell.ui.theme.Icons;
import quell.ui.widget.Widgets;

/** The Help menu. */
public final class HelpMenu {
    private static final List<List<String>> ON_AN_IMAGE = List.of(
            List.of("See it as it was", "hold B"),
            List.of("Zoom about the pointer", "wheel"),
            List.of("Pan with any tool", "Space+drag, arrows"),
            List.of("Move the split", "Shift+arrows"),
            List.of("Add to the selection", "Shift+drag"),
            List.of("Subtract from it", "Alt+drag"),
            List.of("Size the brush", "[ and ]"),
            List.of("Cancel long work", "Esc"));

    private HelpMenu() {}

    public static JMenu build(Context context, RecipeCommands recipes, String version) {
        return Menus.of(
                "&Help",
                List.of(
                        context.commands()
                                .general("User &Guide", () -> GuideWindow.open(context.frame(), Manual.GUIDE))
                                .foundBy("help manual documentation")
                                .keys("F1"),
                        context.commands()
                                .general("&Find a Command…", () -> find(context.frame(), recipes))
                                .keys("menu K")),
                List.of(
                        context.commands()
                                .general("&Keyboard Shortcuts", () -> shortcuts(context))
                                .keys("shift F1"),
                        context.commands().general("&About Quell", () -> about(context.frame(), version))));
    }

    private static void find(JFrame frame, RecipeCommands recipes) {
        JMenuBar bar = frame.getJMenuBar();
        Stream<Entry> fixed =
                IntStream.range(0, bar.getMenuCount()).mapToObj(bar::getMenu).flatMap(Entry::under);
        Stream<Entry> own = recipes.own().stream().map(command -> new Entry(command, "Image › Presets"));
        List<Entry> entries = Stream.concat(fixed, own).toList();
        entries.forEach(entry -> entry.command().refresh());
        CommandFinder.ask(frame, entries).ifPresent(Command::perform);
    }

    private static void shortcuts(Context context) {
        List<List<String>> rows = Stream.concat(
                        context.commands().all().stream()
                                .filter(command -> !command.keysText().isEmpty())
                                .map(command -> List.of(
                                        command.title().replaceFirst("^(Undo|Redo) .*|…$", "$1"), command.keysText())),
                        ON_AN_IMAGE.stream())
                .toList();
        int height = (rows.size() + 2) / 3;
        JPanel table = Widgets.panel("insets 0, gapy 5", "[]14[]36[]14[]36[]14[]", "");
        for (int i = 0; i < rows.size(); i++) {
            table.add(new JLabel(rows.get(i).get(0)), "cell " + i / height * 2 + " " + i % height);
            table.add(Widgets.styled(rows.get(i).get(1), "muted"), "cell " + (i / height * 2 + 1) + " " + i % height);
        }
        JOptionPane.showMessageDialog(context.frame(), table, "Keyboard Shortcuts", JOptionPane.PLAIN_MESSAGE);
    }

    public static void about(Component parent, String version) {
        JPanel text = Widgets.panel("insets 0, wrap", "", "");
        text.add(Widgets.styled("Quell " + version, "h2"));
        text.add(new JLabel("An image editor for removing noise."));
        text.add(Widgets.styled("Free software under the MIT licence.", "muted"), "gaptop 8");
        text.add(Widgets.styled(
                Texts.format(
                        "Java %s, %s, up to %.1f GB of memory.",
                        System.getProperty("java.version", ""),
                        Texts.count(Job.create().threads(), "core"),
                        Memory.limit() / 0x1p30),
                "muted"));
        JOptionPane.showMessageDialog(
                parent,
                text,
                "About Quell",
                JOptionPane.PLAIN_MESSAGE,
                Icons.named("quell").derive(64, 64));
    }
}
