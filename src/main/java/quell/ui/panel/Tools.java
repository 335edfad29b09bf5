package quell.ui.panel;

import java.awt.geom.Line2D;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import quell.image.Region;
import quell.recipe.Recipe;
import quell.recipe.StepParser;
import quell.ui.action.Commands;
import quell.ui.action.Context;
import quell.ui.command.Command;
import quell.ui.desktop.DocumentWindow;
import quell.ui.select.BoxTool;
import quell.ui.select.BrushTool;
import quell.ui.select.Gesture;
import quell.ui.select.LineTool;
import quell.ui.select.ToolOptions;

/** Which tool a drag on a document works, and the commands that choose it. */
public final class Tools {
    private enum Kind {
        PAN,
        RECTANGLE,
        ELLIPSE,
        BRUSH,
        HEAL,
        LINE
    }

    private final Context context;
    private final ToolOptions options = new ToolOptions();
    private Kind kind = Kind.PAN;
    private Optional<Region> equippedSize = Optional.empty();
    private @Nullable DocumentWindow equipped;
    private @Nullable Line2D line;
    private boolean linePanelOpen;

    public Tools(Context context) {
        this.context = context;
        // By the character, since many keyboards have these behind AltGr.
        Map.of('[', -1, ']', 1)
                .forEach((key, step) -> context.frame()
                        .getRootPane()
                        .registerKeyboardAction(
                                event -> resizeBrush(step),
                                KeyStroke.getKeyStroke(key),
                                JComponent.WHEN_IN_FOCUSED_WINDOW));
    }

    private void resizeBrush(int step) {
        if (equipped != null && (kind == Kind.BRUSH || kind == Kind.HEAL)) {
            options.resizeBrush(step);
            equipped.canvas().repaint();
        }
    }

    public JComponent options() {
        return options;
    }

    public List<Command> commands() {
        return List.of(
                choice("&Pan", "pan", Kind.PAN).keys("menu shift P"),
                choice("&Rectangle", "rectangle", Kind.RECTANGLE).keys("menu R"),
                choice("&Ellipse", "ellipse", Kind.ELLIPSE).keys("menu shift E"),
                choice("&Brush", "brush", Kind.BRUSH).keys("menu shift B"),
                choice("&Healing Brush", "heal", Kind.HEAL).keys("menu J"),
                context.commands()
                        .onWindow("&Line", window -> choose(Kind.LINE))
                        .checkedWhen(() -> kind == Kind.LINE)
                        .when(() -> linePanelOpen && equipped != null));
    }

    private Command choice(String text, String icon, Kind wanted) {
        Commands commands = context.commands();
        return commands.withIcon(
                icon, commands.onWindow(text, window -> choose(wanted)).checkedWhen(() -> kind == wanted));
    }

    /** The line that was dragged on the active document, if one was. */
    @Nullable
    public Line2D line() {
        return line;
    }

    /** The command that shows a panel for lines. Opening it takes up the line tool, and closing it puts that down. */
    public Command withLineTool(Command panel) {
        panel.addPropertyChangeListener(event -> SwingUtilities.invokeLater(() -> {
            if (panel.isChecked() != linePanelOpen) {
                linePanelOpen = panel.isChecked();
                choose(linePanelOpen ? Kind.LINE : kind == Kind.LINE ? Kind.PAN : kind);
            }
        }));
        return panel;
    }

    private void choose(Kind wanted) {
        kind = wanted;
        equip(equipped);
        context.desktop().announce();
    }

    public void show(Optional<DocumentWindow> active) {
        options.setVisible(active.isPresent() && kind != Kind.PAN && kind != Kind.LINE);
        options.showFor(kind == Kind.BRUSH, kind == Kind.HEAL);
        // A line means nothing on another image, or on one of another size.
        Optional<Region> size = active.map(window -> window.document().image().bounds());
        if (!active.equals(Optional.ofNullable(equipped)) || !size.equals(equippedSize)) {
            equippedSize = size;
            line = null;
            equip(active.orElse(null));
        }
    }

    private void equip(@Nullable DocumentWindow window) {
        if (equipped != null) {
            equipped.canvas().setTool(null);
        }
        equipped = window;
        if (window != null && kind != Kind.PAN) {
            Consumer<Gesture> select =
                    gesture -> window.select((image, selection, job) -> gesture.applyTo(image, selection));
            window.canvas()
                    .setTool(
                            switch (kind) {
                                case LINE ->
                                    new LineTool(window.document().image().bounds(), this::drawn);
                                case BRUSH -> new BrushTool(options, select);
                                case HEAL -> new BrushTool(options, gesture -> heal(window, gesture));
                                default -> new BoxTool(kind == Kind.ELLIPSE, options, select);
                            });
        }
    }

    private static void heal(DocumentWindow window, Gesture stroke) {
        window.whenIdle(() -> stroke.shape()
                .apply(window.document().image().bounds())
                .ifPresent(painted -> window.perform(
                        window.document().applyWithin(painted, "Heal", Recipe.of(StepParser.parse("heal"))))));
    }

    private void drawn(Line2D newLine) {
        line = newLine;
        context.desktop().announce();
    }
}
