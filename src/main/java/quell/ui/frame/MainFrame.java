package quell.ui.frame;

import java.awt.BorderLayout;
import java.awt.CardLayout;
import java.awt.KeyboardFocusManager;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JMenuBar;
import javax.swing.JPanel;
import javax.swing.JSeparator;
import quell.document.ResultCache;
import quell.ui.action.Closer;
import quell.ui.action.Commands;
import quell.ui.action.Context;
import quell.ui.action.Filtering;
import quell.ui.action.Opener;
import quell.ui.action.Opening;
import quell.ui.action.Recovery;
import quell.ui.action.Saver;
import quell.ui.chooser.Choosers;
import quell.ui.command.Command;
import quell.ui.command.MenuKeyGuard;
import quell.ui.desktop.DocumentDesktop;
import quell.ui.desktop.DocumentTabs;
import quell.ui.desktop.DocumentWindow;
import quell.ui.menu.AnalyzeMenu;
import quell.ui.menu.EditMenu;
import quell.ui.menu.FileMenu;
import quell.ui.menu.HelpMenu;
import quell.ui.menu.ImageMenu;
import quell.ui.menu.RecipeCommands;
import quell.ui.menu.ViewMenu;
import quell.ui.menu.WindowMenu;
import quell.ui.panel.SidePanels;
import quell.ui.panel.Tools;
import quell.ui.preferences.Preferences;
import quell.ui.text.Keys;
import quell.ui.theme.Icons;
import quell.ui.widget.PageKeys;
import quell.ui.widget.Widgets;
import quell.ui.work.WorkStrip;

/** The editor's window. */
public final class MainFrame extends JFrame {
    private final Preferences preferences;
    private final DocumentDesktop desktop = new DocumentDesktop();
    private final Commands commands = new Commands(desktop);
    private final WorkStrip reading = new WorkStrip(() -> {});
    private final CardLayout cards = new CardLayout();
    private final JPanel centre = new JPanel(cards);
    private final StatusBar status = new StatusBar();
    private final Closer closer;
    private final Opening opening;
    private final Recovery recovery;
    private final WindowPlacement placement;
    private final SidePanels panels;
    private final Tools tools;

    public MainFrame(Preferences preferences, String version) {
        this.preferences = preferences;
        Context context =
                new Context(this, desktop, commands, preferences, new Choosers(preferences), ResultCache.forThisHeap());
        Opener opener = new Opener(context, reading);
        recovery = new Recovery(context, opener);
        Saver saver = new Saver(context);
        closer = new Closer(context, saver);
        opening = new Opening(context, opener, closer, reading);
        Filtering filtering = new Filtering(context);
        RecipeCommands recipes = new RecipeCommands(context, filtering);
        panels = new SidePanels(context);
        tools = new Tools(context);
        JMenuBar menus = new JMenuBar();
        menus.add(FileMenu.build(context, opener, opening, saver, closer, this::exit));
        menus.add(EditMenu.build(context, filtering, opener, tools, recipes));
        menus.add(new ImageMenu(context, filtering).build(recipes));
        menus.add(new AnalyzeMenu(context, filtering).build(panels, tools));
        menus.add(ViewMenu.build(context, panels, filtering, opening.filmstrip()));
        menus.add(WindowMenu.build(context));
        menus.add(HelpMenu.build(context, recipes, version));
        setJMenuBar(menus);
        bindFurtherKeys();
        MenuKeyGuard.install();

        centre.add(new Welcome(opener, opening::chooseFiles), "welcome");
        centre.add(desktop, "desktop");
        setContentPane(layOut());

        setIconImages(Icons.application());
        setTransferHandler(new FileDrop(this::open));
        setDefaultCloseOperation(DO_NOTHING_ON_CLOSE);
        addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosing(WindowEvent event) {
                exit();
            }

            @Override
            public void windowActivated(WindowEvent event) {
                opening.filmstrip().renew();
            }
        });
        desktop.onCloseRequest(closer::close);
        desktop.onChange(this::refresh);
        placement = new WindowPlacement(this, preferences);
        refresh();
    }

    private JPanel layOut() {
        JPanel documents = new JPanel(new BorderLayout());
        documents.add(new DocumentTabs(desktop, closer::close), BorderLayout.NORTH);
        documents.add(centre);
        JPanel workspace = new JPanel(new BorderLayout());
        workspace.add(documents);
        workspace.add(panels, BorderLayout.EAST);
        JPanel content = Widgets.panel("insets 0, gap 0, wrap, hidemode 3", "[0:0:,grow,fill]", "");
        content.add(new Toolbar(commands), "wmin 0");
        content.add(tools.options(), "wmin 0");
        content.add(new JSeparator(), "h pref!");
        content.add(workspace, "push, grow, w 0:0:, h 0:0:");
        content.add(opening.filmstrip(), "wmin 0, h pref!");
        content.add(reading);
        content.add(new JSeparator(), "h pref!");
        content.add(status, "wmin 0");
        return content;
    }

    public void open(List<Path> files) {
        opening.open(files);
    }

    /** Offers the unsaved work of earlier runs, and then opens the given files. */
    public void start(List<Path> files) {
        recovery.offer(() -> open(files));
    }

    /** Closes every document, asking about unsaved work, and then the window. */
    public void exit() {
        reading.cancel();
        closer.closeAll(() -> {
            placement.remember();
            preferences.flush();
            dispose();
        });
    }

    @Override
    public void dispose() {
        recovery.close();
        super.dispose();
    }

    /** A menu item has room for one shortcut only. */
    private void bindFurtherKeys() {
        for (Command command : commands.all()) {
            command.keyStrokes().stream()
                    .skip(1)
                    .forEach(key ->
                            getRootPane().registerKeyboardAction(command, key, JComponent.WHEN_IN_FOCUSED_WINDOW));
        }
        PageKeys.install(
                this,
                commands.active(window -> window.document().axes().size() > 1),
                step -> desktop.active().ifPresent(window -> window.turnBy(step)));
        // By default Ctrl+Tab moves the focus, and never reaches the Window menu.
        setFocusTraversalKeys(KeyboardFocusManager.FORWARD_TRAVERSAL_KEYS, Set.of(Keys.parse("TAB")));
        setFocusTraversalKeys(KeyboardFocusManager.BACKWARD_TRAVERSAL_KEYS, Set.of(Keys.parse("shift TAB")));
    }

    private void refresh() {
        Optional<DocumentWindow> active = desktop.active();
        cards.show(centre, desktop.windows().isEmpty() ? "welcome" : "desktop");
        String title = active.map(window -> window.getTitle() + " – ").orElse("") + "Quell";
        if (!title.equals(getTitle())) {
            setTitle(title);
        }
        getRootPane()
                .putClientProperty(
                        "Window.documentModified",
                        desktop.windows().stream()
                                .anyMatch(window -> window.document().isModified()));
        commands.refresh();
        tools.show(active);
        panels.show(active);
        status.show(active);
    }
}
