package quell.ui.frame;

import com.formdev.flatlaf.ui.FlatEmptyBorder;
import java.awt.Insets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JToggleButton;
import javax.swing.JToolBar;
import quell.ui.action.Commands;
import quell.ui.command.Command;

/** The commands that are used most, as buttons. */
final class Toolbar extends JToolBar {
    private final Commands commands;

    Toolbar(Commands commands) {
        this.commands = commands;
        setFloatable(false);
        setBorder(new FlatEmptyBorder(3, 6, 3, 6));
        addGroup("open", "save", "undo", "redo");
        addSeparator();
        for (String icon : List.of("denoise", "page", "burst", "batch")) {
            AbstractButton labelled = button(icon);
            labelled.setHideActionText(false);
            add(labelled);
        }
        addGroup("pan", "rectangle", "ellipse", "brush", "heal");
        addGroup("zoom-out", "zoom-in", "fit", "actual-size");
        add(Box.createHorizontalGlue());
        Stream.of("split", "filmstrip", "history", "histogram", "profile", "compare")
                .forEach(icon -> add(button(icon)));
    }

    private void addGroup(String... icons) {
        if (getComponentCount() > 0) {
            addSeparator();
        }
        Arrays.stream(icons).forEach(icon -> add(button(icon)));
    }

    private AbstractButton button(String icon) {
        Command command = commands.byIcon(icon);
        AbstractButton button = command.isToggle() ? new JToggleButton(command) : new JButton(command);
        button.setHideActionText(true);
        button.setFocusable(false);
        button.setMargin(new Insets(5, 6, 5, 6));
        Runnable describe = () -> {
            // Alt and a letter belong to the menus.
            button.setMnemonic(0);
            button.setToolTipText(
                    command.title() + (command.keysText().isEmpty() ? "" : "  (" + command.keysText() + ")"));
            button.getAccessibleContext().setAccessibleName(command.title());
        };
        command.addPropertyChangeListener(event -> describe.run());
        describe.run();
        return button;
    }
}
