package quell.ui.menu;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import javax.swing.JMenu;
import quell.ui.action.Commands;
import quell.ui.action.Context;
import quell.ui.command.Command;
import quell.ui.desktop.DocumentDesktop;
import quell.ui.desktop.DocumentWindow;
import quell.ui.desktop.LinkedViews;

/** The Window menu. */
public final class WindowMenu {
    private WindowMenu() {}

    public static JMenu build(Context context) {
        Commands commands = context.commands();
        DocumentDesktop desktop = context.desktop();
        BooleanSupplier any = () -> !desktop.windows().isEmpty();
        BooleanSupplier several = () -> desktop.windows().size() > 1;
        LinkedViews links = new LinkedViews(desktop);
        JMenu menu = Menus.of(
                "&Window",
                List.of(
                        commands.general("&Cascade", desktop::cascade).when(any),
                        commands.general("&Tile", desktop::tile).when(any),
                        commands.general("&Link Views", links::toggle)
                                .when(several)
                                .checkedWhen(links::isOn)),
                // Cmd+Tab belongs to macOS, so these take Ctrl everywhere.
                List.of(
                        commands.general("&Next", () -> desktop.cycle(1))
                                .when(several)
                                .keys("ctrl TAB"),
                        commands.general("&Previous", () -> desktop.cycle(-1))
                                .when(several)
                                .keys("ctrl shift TAB")));
        return Menus.withChangingEnd(
                menu,
                () -> List.of(desktop.windows().stream()
                        .map(window -> item(desktop, window))
                        .toList()));
    }

    private static Command item(DocumentDesktop desktop, DocumentWindow window) {
        int number = desktop.windows().indexOf(window) + 1;
        return new Command(
                        (number < 10 ? "&" : "") + number + "  "
                                + window.getTitle().replace("&", "&&"),
                        () -> desktop.activate(window))
                .checkedWhen(() -> desktop.active().equals(Optional.of(window)));
    }
}
