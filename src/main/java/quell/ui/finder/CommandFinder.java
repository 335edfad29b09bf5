package quell.ui.finder;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.Color;
import java.awt.Component;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextField;
import javax.swing.ListSelectionModel;
import javax.swing.ScrollPaneConstants;
import javax.swing.UIManager;
import org.jspecify.annotations.Nullable;
import quell.ui.command.Command;
import quell.ui.widget.ModalDialog;
import quell.ui.widget.Note;
import quell.ui.widget.Widgets;

/** A box to type in, over the commands that fit what was typed. Enter takes the chosen one. */
public final class CommandFinder extends ModalDialog {
    private static final int WIDTH = 560;
    private static final int ROWS = 10;

    private final List<Entry> entries;
    private final JTextField typed = Widgets.named("Command or trouble", new JTextField());
    private final JList<Entry> found = Widgets.named("Commands found", new JList<>());
    private final Note remark = new Note("", "muted", WIDTH);
    private @Nullable Command chosen;

    private CommandFinder(Component parent, List<Entry> entries) {
        super(parent, "Find a Command");
        this.entries = entries;
        typed.putClientProperty(
                FlatClientProperties.PLACEHOLDER_TEXT, "A name or a trouble, such as grain, dust, moiré or stripes");
        found.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        found.setVisibleRowCount(ROWS);
        found.setFocusable(false);
        found.setCellRenderer((list, entry, index, selected, focused) -> row(entry, selected));
        found.addListSelectionListener(event -> explain());
        found.addMouseListener(new MouseAdapter() {
            @Override
            public void mouseClicked(MouseEvent event) {
                take();
            }
        });
        Widgets.onEdit(typed, this::search);
        typed.addActionListener(event -> take());
        Map.of("UP", -1, "DOWN", 1, "PAGE_UP", -ROWS, "PAGE_DOWN", ROWS)
                .forEach((key, step) -> Widgets.bind(
                        typed, JComponent.WHEN_FOCUSED, key, () -> select(found.getSelectedIndex() + step)));
        JPanel content = Widgets.panel("insets 12, wrap", "[" + WIDTH + "!,fill]", "[]8[grow,fill]8[36!,top]");
        content.add(typed, "h 32!");
        content.add(new JScrollPane(
                found,
                ScrollPaneConstants.VERTICAL_SCROLLBAR_AS_NEEDED,
                ScrollPaneConstants.HORIZONTAL_SCROLLBAR_NEVER));
        content.add(remark);
        setContentPane(content);
        setResizable(false);
        startIn(typed);
        search();
    }

    public static Optional<Command> ask(Component parent, List<Entry> entries) {
        CommandFinder finder = new CommandFinder(parent, entries);
        finder.open();
        return Optional.ofNullable(finder.chosen);
    }

    private static JPanel row(Entry entry, boolean selected) {
        JPanel row = Widgets.panel("insets 4 8 4 8", "[]12[]push[]", "");
        JLabel title = new JLabel(entry.command().title());
        List<JLabel> labels = List.of(
                title,
                Widgets.styled(entry.place(), "muted"),
                Widgets.styled(entry.command().keysText(), "muted"));
        title.setEnabled(selected || entry.command().isEnabled());
        labels.forEach(row::add);
        row.setBackground(new Color(UIManager.getColor(selected ? "List.selectionBackground" : "List.background")
                .getRGB()));
        if (selected) {
            labels.forEach(label -> label.setForeground(
                    new Color(UIManager.getColor("List.selectionForeground").getRGB())));
        }
        return Widgets.named(title.getText() + ", " + entry.place(), row);
    }

    private void search() {
        found.setListData(Entry.matching(entries, typed.getText()).toArray(Entry[]::new));
        select(0);
        explain();
    }

    private void select(int index) {
        found.setSelectedIndex(Math.max(0, Math.min(found.getModel().getSize() - 1, index)));
        found.ensureIndexIsVisible(found.getSelectedIndex());
    }

    private void explain() {
        Entry entry = found.getSelectedValue();
        String text = entry == null
                ? "No command fits those words."
                : entry.command().summary()
                        + (entry.command().isEnabled() ? "" : " It has nothing to work on just now.");
        remark.show(text.strip(), "muted");
        // The keyboard stays in the box, so that is where a screen reader must hear of the choice.
        typed.getAccessibleContext()
                .setAccessibleDescription(entry == null ? text : entry.command().title());
    }

    private void take() {
        Entry entry = found.getSelectedValue();
        if (entry != null && entry.command().isEnabled()) {
            chosen = entry.command();
            dispose();
        }
    }
}
