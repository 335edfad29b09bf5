package quell.ui.action;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quell.document.Revision;
import quell.document.Still;
import quell.ui.analysis.Reference;
import quell.ui.desktop.DocumentDesktop;
import quell.ui.desktop.DocumentWindow;

/** Finds the images that a document can be measured against. */
public final class References {
    private References() {}

    /** Those that may be its clean twin: itself before noise was added, and other documents of its size. */
    public static List<Reference> clean(DocumentWindow window, DocumentDesktop desktop) {
        Stream<Reference> own = window.document().history().current().beforeNoise().stream()
                .map(revision -> new Reference(
                        "This image before noise was added",
                        revision.at(window.document().page())));
        Stream<Reference> others = desktop.windows().stream()
                .filter(other -> !other.equals(window))
                .map(DocumentWindow::document)
                .filter(other ->
                        other.image().bounds().equals(window.document().image().bounds()))
                .map(other -> new Reference(other.name(), other.still()));
        return Stream.concat(own, others).toList();
    }

    /** The clean ones, and then its earlier steps. */
    public static List<Reference> all(DocumentWindow window, DocumentDesktop desktop) {
        List<Reference> all = new ArrayList<>(clean(window, desktop));
        Revision current = window.document().history().current();
        for (Revision step : current.comparable()) {
            int number = step.edits().size();
            all.add(new Reference(
                    number == 0 ? "As it was opened" : "Step " + number + ": " + step.title(),
                    step.at(window.document().page())));
        }
        return all;
    }

    /** The clean one that the user chose last, or else its own. Another document is never assumed to be its twin. */
    static @Nullable Still usual(DocumentWindow window, DocumentDesktop desktop) {
        return clean(window, desktop).stream()
                .map(Reference::still)
                .filter(still -> still.revision().equals(window.chosenReference()))
                .findFirst()
                .or(() -> window.document()
                        .history()
                        .current()
                        .beforeNoise()
                        .map(own -> own.at(window.document().page())))
                .orElse(null);
    }
}
