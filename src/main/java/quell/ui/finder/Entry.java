package quell.ui.finder;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import quell.ui.command.Command;

/**
 * A command, with the menus that lead to it.
 *
 * @param place such as "Image › Restore"
 */
public record Entry(Command command, String place) {
    private static final int SHORTEST_STEM = 4;

    /** The commands of a menu and of its submenus, in their order. */
    public static Stream<Entry> under(JMenu menu) {
        return under(menu, menu.getText());
    }

    private static Stream<Entry> under(JMenu menu, String place) {
        return Arrays.stream(menu.getMenuComponents())
                .flatMap(item -> item instanceof JMenu inner
                        ? under(inner, place + " › " + inner.getText())
                        : item instanceof JMenuItem plain && plain.getAction() instanceof Command command
                                ? Stream.of(new Entry(command, place))
                                : Stream.empty());
    }

    /** Those that fit every typed word, the best first. */
    public static List<Entry> matching(List<Entry> entries, String typed) {
        List<String> words = words(typed);
        return entries.stream()
                .filter(entry -> words.stream().allMatch(word -> entry.fit(word) > 0))
                .sorted(Comparator.comparingDouble(
                        entry -> -words.stream().mapToDouble(entry::fit).sum()))
                .toList();
    }

    private double fit(String word) {
        // Someone who types all of a name means that command.
        return fit(word, command.title(), words(command.title()).equals(List.of(word)) ? 20 : 10)
                + fit(word, command.troubles(), 12)
                + fit(word, place, 3)
                + fit(word, command.summary(), 1);
    }

    /** An earlier word counts for a little more than a later one, and a whole word for more than its start. */
    private static double fit(String typed, String text, double worth) {
        List<String> words = words(text);
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            if (word.startsWith(typed) || (word.length() >= SHORTEST_STEM && typed.startsWith(word))) {
                return worth * (word.equals(typed) ? 1 : 0.7) / (1 + 0.01 * i);
            }
        }
        return 0;
    }

    private static List<String> words(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT);
        return Arrays.stream(plain.replace('×', 'x')
                        .replace("colour", "color")
                        .replace("grey", "gray")
                        .split("[^\\p{L}\\p{N}]+"))
                .filter(word -> !word.isEmpty())
                .toList();
    }
}
