package quell.recipe;

import java.util.List;
import java.util.stream.Collectors;
import quell.metadata.Provenance;

/** A sentence for a paper's methods, with all that it takes to repeat the steps. */
public final class MethodsText {
    private MethodsText() {}

    public static String of(List<Edit> edits) {
        return edits.stream()
                .map(edit ->
                        edit.step().filter().title() + " (" + edit.asRecorded().replace(" #", ";") + ")")
                .collect(Collectors.joining(
                        ", followed by ", "Images were processed in Quell " + Provenance.VERSION + " with ", "."));
    }
}
