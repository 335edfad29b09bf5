package quell.ui.menu;

import java.util.List;
import javax.swing.JMenu;
import quell.image.Range;
import quell.ui.action.Commands;
import quell.ui.action.Context;
import quell.ui.action.Filtering;
import quell.ui.action.References;
import quell.ui.analysis.CompareDialog;
import quell.ui.analysis.CompareFiltersDialog;
import quell.ui.analysis.HistogramPanel;
import quell.ui.analysis.ProfilePanel;
import quell.ui.analysis.Reference;
import quell.ui.analysis.TimeTracePanel;
import quell.ui.command.Command;
import quell.ui.desktop.DocumentWindow;
import quell.ui.panel.SidePanels;
import quell.ui.panel.Tools;
import quell.ui.text.Texts;
import quell.ui.widget.Messages;

/** The Analyze menu. */
public final class AnalyzeMenu {
    private final Context context;
    private final Filtering filtering;

    public AnalyzeMenu(Context context, Filtering filtering) {
        this.context = context;
        this.filtering = filtering;
    }

    public JMenu build(SidePanels panels, Tools tools) {
        Commands commands = context.commands();
        Command histogram = panels.toggle(
                "&Histogram",
                () -> new HistogramPanel(
                        context.choosers(),
                        range -> context.desktop().active().ifPresent(window -> window.setDisplayRange(range))),
                (panel, active) -> panel.show(
                        active.map(DocumentWindow::document),
                        active.map(window -> window.picture().look().range()).orElse(Range.BYTE)));
        Command profile = panels.toggle(
                "&Line Profile",
                () -> new ProfilePanel(context.choosers()),
                (panel, active) -> panel.show(active, tools.line()));

        return Menus.of(
                "&Analyze",
                List.of(
                        commands.withIcon("histogram", histogram),
                        commands.withIcon("profile", tools.withLineTool(profile)),
                        panels.toggle("&Time Trace", () -> new TimeTracePanel(context.choosers()), TimeTracePanel::show)
                                .foundBy("calcium event intensity frames mean plot")),
                List.of(
                        commands.onDocument("Compare &With…", this::compareWith),
                        commands.withIcon(
                                "compare",
                                commands.onDocument("Compare &Filters…", this::compareFilters)
                                        .keys("menu shift K"))));
    }

    private void compareWith(DocumentWindow window) {
        List<Reference> choices = References.all(window, context.desktop());
        if (choices.isEmpty()) {
            Messages.inform(
                    context.frame(),
                    "Compare With",
                    "There is nothing to compare with yet. Apply a filter, or open" + " another image of "
                            + Texts.size(window.document().image().bounds()) + " pixels.");
        } else {
            window.chooseReference(
                    CompareDialog.show(context.frame(), window.document().image(), choices, context.choosers())
                            .still()
                            .revision());
        }
    }

    private void compareFilters(DocumentWindow window) {
        CompareFiltersDialog.Choice choice = CompareFiltersDialog.ask(
                context.frame(), filtering.subject(window), References.clean(window, context.desktop()));
        choice.reference()
                .ifPresent(reference -> window.chooseReference(reference.still().revision()));
        choice.step().ifPresent(step -> filtering.applyStep(window, step));
    }
}
