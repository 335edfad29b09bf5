package quell.document.recovery;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quell.disk.FileProblem;
import quell.document.Change;
import quell.document.Document;
import quell.document.FileLink;
import quell.document.ResultCache;
import quell.engine.Job;
import quell.filter.InvalidStepException;
import quell.image.Mask;
import quell.recipe.Edit;

/**
 * What it takes to make a changed document again.
 *
 * @param source the file that the edits start from; null if pixels are kept with the record instead
 * @param stamp the source's time and size when the edits were made
 */
public record Snapshot(
        String name,
        @Nullable Path source,
        String stamp,
        List<Edit> edits,
        @Nullable Mask selection,
        int page) {
    static Snapshot of(Document document) {
        List<Edit> edits = document.history().current().edits();
        if (!document.followsFromFile()) {
            return new Snapshot(document.name(), null, "", edits, document.selection(), document.page());
        }
        FileLink file = document.file().orElseThrow();
        List<Edit> unsaved =
                edits.subList(document.saved().orElseThrow().edits().size(), edits.size());
        return new Snapshot(document.name(), file.path(), file.stamp(), unsaved, document.selection(), document.page());
    }

    public boolean sourceIsGone() {
        return source != null && !Files.exists(source);
    }

    public boolean sourceHasChanged() {
        return source != null && !sourceIsGone() && !FileLink.stampOf(source).equals(stamp);
    }

    /** Reads the source, or else {@code pixels}, and runs the edits as one undo. */
    Document restore(Path pixels, String password, ResultCache cache, Job job) throws FileProblem {
        Document document = Document.open(source == null ? pixels : source, password, cache, job.between(0, 0.1));
        try {
            if (source == null) {
                document.forgetFile(name);
            }
            int shown = Math.min(page, document.axes().size() - 1);
            document.turnTo(shown, document.history().original().at(shown).picture(job.between(0.1, 0.1)));
            Change change = document.history().append("Recovered Steps", edits);
            document.commit(change, change.target().at(shown).picture(job.between(0.1, 1)));
            if (selection != null && selection.image().equals(document.image().bounds())) {
                document.select(selection);
            }
            return document;
        } catch (InvalidStepException | UncheckedIOException unsuited) {
            document.close();
            throw new FileProblem(source == null ? pixels : source, String.valueOf(unsuited.getMessage()), unsuited);
        } catch (RuntimeException | OutOfMemoryError failure) {
            document.close();
            throw failure;
        }
    }
}
