package quell.io.codec;

import java.util.List;
import java.util.stream.Stream;

/**
 * How a save went. Each item is a phrase.
 *
 * @param earlier what the pages had lost before they came to be saved
 * @param losses what the file could not take
 * @param notes what else there is to say, such as where the original was kept
 */
public record Saved(List<String> earlier, List<String> losses, List<String> notes) {
    public List<String> warnings() {
        return Stream.of(earlier, losses, notes).flatMap(List::stream).toList();
    }
}
