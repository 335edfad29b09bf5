package quell.recipe;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import quell.filter.Filter;
import quell.filter.InvalidStepException;
import quell.filter.Setting;
import quell.filter.Step;

/** Reads a step from text such as {@code gaussian sigma=1.5 border=mirror}. {@link Step#toString} is its inverse. */
public final class StepParser {
    // Word processors and web pages put no-break and zero-width spaces into pasted text.
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\u200B\\uFEFF]+");
    private static final Pattern SPACED_JOINER = Pattern.compile(" ?([=,;]) ?");
    private static final Pattern QUOTED = Pattern.compile("^[\"'“”‘’](.*)[\"'“”‘’]$");

    private StepParser() {}

    /** Reads a step that needs no adjusting, or whose adjusting nobody needs to hear of. */
    public static Step parse(String text) {
        return parse(text, warning -> {});
    }

    /** Throws {@link InvalidStepException}; tells {@code warnings} of each value that it adjusts. */
    public static Step parse(String text, Consumer<String> warnings) {
        return parse(text, Step::of, warnings);
    }

    static Step parse(String text, Function<Filter, Step> defaults, Consumer<String> warnings) {
        String tidy = SPACED_JOINER.matcher(tidySpaces(text)).replaceAll("$1");
        if (tidy.isEmpty()) {
            throw new InvalidStepException("the step is empty; it starts with a filter's name, such as median");
        }
        List<String> words = List.of(tidy.split(" ", -1));
        Filter filter = Catalogue.find(words.get(0));
        Consumer<String> namedWarnings = warning -> warnings.accept(filter.name() + ": " + warning);
        try {
            Step step = defaults.apply(filter);
            Set<String> given = new HashSet<>();
            for (String word : words.subList(1, words.size())) {
                int equals = word.indexOf('=');
                if (equals < 1) {
                    throw new InvalidStepException("write settings as name=value, not " + Setting.quote(word));
                }
                Setting<?> setting = Names.find("setting", word.substring(0, equals), filter.settings(), Setting::name);
                if (!given.add(setting.name())) {
                    throw new InvalidStepException(setting.name() + " is given twice");
                }
                step = set(
                        step,
                        setting,
                        QUOTED.matcher(word.substring(equals + 1)).replaceAll("$1"),
                        namedWarnings);
            }
            return filter.reconcile(step, namedWarnings);
        } catch (InvalidStepException invalid) {
            throw new InvalidStepException(filter.name() + ": " + invalid.getMessage());
        }
    }

    static String tidySpaces(String text) {
        return SPACES.matcher(text).replaceAll(" ").strip();
    }

    private static <T> Step set(Step step, Setting<T> setting, String text, Consumer<String> warnings) {
        return step.with(setting, setting.parse(text, warnings));
    }
}
