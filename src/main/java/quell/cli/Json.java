package quell.cli;

import com.google.gson.GsonBuilder;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Results for scripts: one object a line, in pure ASCII so that no console encoding can spoil it. */
final class Json {
    private static final Pattern NOT_ASCII = Pattern.compile("[^\\x00-\\x7F]+");

    // Gson takes 80 ms to load, so it waits until a line is printed.
    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    /** Takes text, numbers, switches, lists and maps. A number that is not finite becomes null. */
    Json put(String name, @Nullable Object value) {
        fields.put(name, value instanceof Double number && !Double.isFinite(number) ? null : value);
        return this;
    }

    @Override
    public String toString() {
        return NOT_ASCII
                .matcher(new GsonBuilder()
                        .serializeNulls()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(fields))
                .replaceAll(run -> run.group()
                        .chars()
                        .mapToObj(unit -> String.format(Locale.ROOT, "\\\\u%04x", unit))
                        .collect(Collectors.joining()));
    }
}
