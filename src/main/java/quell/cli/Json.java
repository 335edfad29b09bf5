package quell.cli;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Results for scripts: one object a line, in pure ASCII so that no console encoding can spoil it. */
final class Json {
    private static final Gson GSON =
            new GsonBuilder().serializeNulls().disableHtmlEscaping().create();
    private static final Pattern NOT_ASCII = Pattern.compile("[^\\x00-\\x7F]+");

    private final JsonObject object = new JsonObject();

    /** Takes text, numbers, switches, lists and maps. A number that is not finite becomes null. */
    Json put(String name, @Nullable Object value) {
        object.add(name, GSON.toJsonTree(value instanceof Double number && !Double.isFinite(number) ? null : value));
        return this;
    }

    @Override
    public String toString() {
        return NOT_ASCII
                .matcher(GSON.toJson(object))
                .replaceAll(run -> run.group()
                        .chars()
                        .mapToObj(unit -> String.format(Locale.ROOT, "\\\\u%04x", unit))
                        .collect(Collectors.joining()));
    }
}
