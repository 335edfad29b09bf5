package quell.ui.text;

import java.awt.event.KeyEvent;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import quell.disk.FileNames;
import quell.filter.Advising;
import quell.filter.ChoiceSetting;
import quell.filter.MarksSetting;
import quell.filter.Numbers;
import quell.filter.Setting;
import quell.filter.Step;
import quell.image.Region;

/** Text as the editor shows it. */
public final class Texts {
    private Texts() {}

    /** Text from a file, for a menu item or a tool tip, which would otherwise render it if it started with a tag. */
    public static String plain(String text) {
        return text.startsWith("<") ? "\u200B" + text : text;
    }

    public static String format(String pattern, Object... values) {
        return new Formatter(Locale.ROOT).format(pattern, values).toString();
    }

    /** A phrase with a capital and a full stop. */
    public static String sentence(String phrase) {
        return phrase.isEmpty() ? phrase : phrase.substring(0, 1).toUpperCase(Locale.ROOT) + phrase.substring(1) + ".";
    }

    public static String sentences(List<String> phrases) {
        return phrases.stream().map(Texts::sentence).collect(Collectors.joining(" "));
    }

    public static String size(Region bounds) {
        return bounds.width() + " × " + bounds.height();
    }

    /** The settings that differ from their defaults, under the names that their dialog gives them. */
    public static String settings(Step step) {
        return step.filter().settings().stream()
                .map(setting -> changed(step, setting))
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(", "));
    }

    private static <T> String changed(Step step, Setting<T> setting) {
        T value = step.get(setting);
        if (setting instanceof ChoiceSetting<T> choice) {
            // No way to flip or turn is the obvious one.
            boolean telling = !setting.isDefault(value)
                    || (step.movesPixels() && step.filter().settings().size() == 1);
            String option = choice.optionFor(value).label();
            return !telling
                    ? ""
                    : choice.isCheckBox()
                                    || option.toLowerCase(Locale.ROOT)
                                            .endsWith(setting.label().toLowerCase(Locale.ROOT))
                            ? option
                            : setting.label() + ": " + option;
        }
        if (setting.isDefault(value)) {
            return "";
        }
        if (setting instanceof MarksSetting marks) {
            return count(step.get(marks).size(), marks.equals(MarksSetting.MARKS) ? "mark" : "region") + " chosen";
        }
        return value instanceof Boolean on
                ? setting.label() + (on ? " on" : " off")
                : setting.label() + " " + setting.format(value);
    }

    /** Such as "Try Banding First…". */
    public static String invitation(Advising.Advice advice) {
        return "Try " + advice.command().replaceFirst(".* → ", "") + (advice.first() ? " First…" : "…");
    }

    /** To four digits. */
    public static String measure(double value) {
        return Numbers.brief(new BigDecimal(value, new MathContext(4)).doubleValue());
    }

    /** With one decimal, or two digits where those are finer. */
    public static String figure(double value) {
        return value >= 0.1 || value == 0
                ? format(value < 100 ? "%.1f" : "%.0f", value)
                : Numbers.brief(new BigDecimal(value, new MathContext(2)).doubleValue());
    }

    public static String percent(double share) {
        return format(share < 0.1 ? "%.1f %%" : "%.0f %%", 100 * share);
    }

    public static String duration(long nanos) {
        return nanos < 1e9 ? format("%.0f ms", Math.max(1, nanos / 1e6)) : format("%.1f s", nanos / 1e9);
    }

    /** Such as ", about 3 minutes left"; nothing until there is enough to go by. {@code done} is a share. */
    public static String timeLeft(long nanos, double done) {
        if (nanos < 2e9 || done <= 0) {
            return "";
        }
        double seconds = nanos / 1e9 * (1 - done) / done;
        String left = seconds < 55
                ? 5 * (int) Math.max(1, Math.ceil(seconds / 5)) + " seconds"
                : seconds < 5400
                        ? count(Math.round(seconds / 60), "minute")
                        : count(Math.round(seconds / 3600), "hour");
        return ", about " + left + " left";
    }

    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** The first few of what may be too many lines for a box, and how many more there are. */
    public static String firstOf(List<String> lines, String separator) {
        int shown = Math.min(lines.size(), 5);
        return String.join(separator, lines.subList(0, shown))
                + (shown < lines.size() ? separator + "And " + (lines.size() - shown) + " more." : "");
    }

    /** The text without the {@code &} that marks its mnemonic; {@code &&} stands for itself. */
    public static String withoutMnemonic(String marked) {
        return marked.replaceAll("&(.)", "$1");
    }

    /** Where the mnemonic is in the shown text, or −1. */
    public static int mnemonicIndex(String marked) {
        return marked.replace("&&", " ").indexOf('&');
    }

    /** The key code of the mnemonic, or 0. */
    public static int mnemonic(String marked) {
        int index = mnemonicIndex(marked);
        return index < 0
                ? 0
                : KeyEvent.getExtendedKeyCodeForChar(withoutMnemonic(marked).charAt(index));
    }

    /** A recipe file's name without its extension. */
    public static String recipeName(Path file) {
        return FileNames.name(file).replaceFirst("(?i)(?<=.)\\.quell$", "");
    }
}
