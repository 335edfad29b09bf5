package quell.ui.menu;

import java.awt.Component;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import javax.swing.JCheckBoxMenuItem;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import javax.swing.SwingUtilities;
import javax.swing.event.MenuEvent;
import javax.swing.event.MenuListener;
import quell.ui.command.Command;
import quell.ui.widget.Widgets;

/** Puts menus together. */
final class Menus {
    private Menus() {}

    /** A menu of groups, with a line between each two. A group holds {@link Command}s and menus. */
    static JMenu of(String marked, List<?>... groups) {
        JMenu menu = Widgets.titled(marked, new JMenu());
        fill(menu, groups);
        return menu;
    }

    /** Gives a menu further groups that are made each time it opens, and let go when it closes. */
    static JMenu withChangingEnd(JMenu menu, Supplier<List<List<?>>> groups) {
        int fixed = menu.getItemCount();
        Runnable trim = () -> {
            while (menu.getItemCount() > fixed) {
                menu.remove(fixed);
            }
        };
        menu.addMenuListener(new MenuListener() {
            @Override
            public void menuSelected(MenuEvent event) {
                trim.run();
                fill(menu, groups.get().toArray(List<?>[]::new));
            }

            @Override
            public void menuDeselected(MenuEvent event) {
                // Later, since the item that was chosen has yet to act.
                SwingUtilities.invokeLater(() -> {
                    if (!menu.isSelected()) {
                        trim.run();
                    }
                });
            }

            @Override
            public void menuCanceled(MenuEvent event) {}
        });
        return menu;
    }

    /** A submenu that is enabled only when some item in it is. */
    static JMenu sub(String marked, List<?>... groups) {
        JMenu menu = of(marked, groups);
        List<Component> items = Arrays.stream(menu.getMenuComponents())
                .filter(JMenuItem.class::isInstance)
                .toList();
        Runnable follow = () -> menu.setEnabled(items.stream().anyMatch(Component::isEnabled));
        items.forEach(item -> item.addPropertyChangeListener("enabled", event -> follow.run()));
        follow.run();
        return menu;
    }

    private static void fill(JMenu menu, List<?>... groups) {
        for (List<?> group : groups) {
            if (menu.getItemCount() > 0 && !group.isEmpty()) {
                menu.addSeparator();
            }
            group.forEach(entry -> menu.add(entry instanceof Command command ? item(command) : (JMenuItem) entry));
        }
    }

    private static JMenuItem item(Command command) {
        command.refresh();
        return command.isToggle() ? new JCheckBoxMenuItem(command) : new JMenuItem(command);
    }
}
