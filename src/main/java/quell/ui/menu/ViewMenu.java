package quell.ui.menu;

import java.util.Arrays;
import java.util.List;
import javax.swing.JMenu;
import quell.ui.action.Commands;
import quell.ui.action.Context;
import quell.ui.action.Filtering;
import quell.ui.canvas.Viewport;
import quell.ui.command.Command;
import quell.ui.desktop.BeforeAfter;
import quell.ui.desktop.DocumentWindow;
import quell.ui.filmstrip.Filmstrip;
import quell.ui.panel.HistoryPanel;
import quell.ui.panel.SidePanels;
import quell.ui.theme.Theme;

/** The View menu. */
public final class ViewMenu {
    private ViewMenu() {}

    public static JMenu build(Context context, SidePanels panels, Filtering filtering, Filmstrip filmstrip) {
        Commands commands = context.commands();
        return Menus.of(
                "&View",
                List.of(
                        commands.withIcon(
                                "zoom-in",
                                commands.onWindow(
                                                "Zoom &In",
                                                window -> window.viewport().zoomIn())
                                        .when(commands.active(
                                                window -> window.viewport().zoom() < Viewport.MOST_ZOOM))
                                        .keys("menu EQUALS", "menu PLUS", "menu shift EQUALS", "menu ADD")),
                        commands.withIcon(
                                "zoom-out",
                                commands.onWindow(
                                                "Zoom &Out",
                                                window -> window.viewport().zoomOut())
                                        .when(commands.active(
                                                window -> window.viewport().canZoomOut()))
                                        .keys("menu MINUS", "menu SUBTRACT")),
                        commands.withIcon(
                                "fit",
                                commands.onWindow(
                                                "&Fit",
                                                window -> window.viewport().fit())
                                        .keys("menu 0", "menu NUMPAD0")),
                        commands.withIcon(
                                "actual-size",
                                commands.onWindow(
                                                "&100 %",
                                                window -> window.viewport().zoomTo(1))
                                        .keys("menu 1", "menu NUMPAD1"))),
                List.of(
                        commands.withIcon(
                                "split",
                                comparison(commands, "&Before/After", BeforeAfter.Mode.SPLIT)
                                        .keys("menu T")),
                        comparison(commands, "&Removed Noise", BeforeAfter.Mode.DIFFERENCE)
                                .keys("menu shift T"),
                        commands.withIcon(
                                "history",
                                panels.toggle(
                                                "&History",
                                                () -> new HistoryPanel(context.desktop(), filtering),
                                                HistoryPanel::show)
                                        .keys("menu shift H")),
                        commands.withIcon("filmstrip", filmstrip(commands, filmstrip))),
                pages(commands),
                List.of(Menus.of(
                        "&Theme",
                        Arrays.stream(Theme.values())
                                .map(theme -> choose(context, theme))
                                .toList())));
    }

    private static Command filmstrip(Commands commands, Filmstrip filmstrip) {
        return commands.onWindow("Film&strip", window -> filmstrip.setWanted(!filmstrip.isWanted()))
                .checkedWhen(filmstrip::isWanted)
                .foundBy("thumbnails folder pages browse")
                .keys("menu shift F");
    }

    private static List<Command> pages(Commands commands) {
        return List.of(
                turn(commands, "&Next Page", 1).keys("PAGE_DOWN"),
                turn(commands, "&Previous Page", -1).keys("PAGE_UP"),
                commands.onWindow(
                                "P&lay",
                                window -> window.pages()
                                        .setPlaying(!window.pages().isPlaying()))
                        .when(commands.active(window -> window.pages().canPlay()))
                        .checkedWhen(commands.active(window -> window.pages().isPlaying()))
                        .foundBy("movie animate time series")
                        .keys("menu P"),
                commands.onWindow("&Composite", window -> window.setComposite(!window.isComposite()))
                        .when(commands.active(window -> window.pages().canComposite()))
                        .checkedWhen(commands.active(DocumentWindow::isComposite))
                        .foundBy("channels merge overlay colour"));
    }

    private static Command turn(Commands commands, String text, int step) {
        return commands.onWindow(text, window -> window.turnBy(step))
                .when(commands.active(window -> window.document().axes().size() > 1));
    }

    private static Command comparison(Commands commands, String text, BeforeAfter.Mode mode) {
        return commands.onWindow(text, window -> window.beforeAfter().toggle(mode))
                .when(commands.active(window -> window.beforeAfter().isPossible()))
                .checkedWhen(commands.active(window -> window.beforeAfter().shows(mode)));
    }

    private static Command choose(Context context, Theme theme) {
        Runnable action = () -> {
            context.preferences().setTheme(theme);
            theme.install();
            context.commands().refresh();
        };
        return context.commands()
                .general(theme.menuText(), action)
                .checkedWhen(() -> context.preferences().theme() == theme);
    }
}
