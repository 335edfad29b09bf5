package quell.picture;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.image.Mapping;
import quell.image.Mask;
import quell.metadata.Provenance;

/**
 * Where a picture came from and what the steps have done to it, so that a save can make the rest of its file follow.
 *
 * @param source null if no codec needs to know the picture again
 * @param locked whether its file needs a password, so that no working copy of it may reach the disk
 * @param earlier what its file recorded
 * @param steps the lines that a save adds to that
 */
public record Trace(
        @Nullable Source source, boolean locked, List<Stage> stages, Provenance earlier, List<String> steps) {
    public static final Trace NONE = new Trace(null, false, List.of(), Provenance.NONE, List.of());

    /** What a codec remembers of a picture's place in its file. */
    public interface Source {
        /** Whether it still holds once the pixels have changed. */
        default boolean outlastsEdits() {
            return false;
        }

        /** Whether it is of use only while the file's stack is. */
        default boolean needsItsFile() {
            return false;
        }

        /** Whether the page is text and drawings and no scan, which a saved document leaves as they are. */
        default boolean isTypeset() {
            return false;
        }

        /** What of the page a format of pixels alone has no place for. */
        default Optional<String> beyondPixels() {
            return Optional.empty();
        }
    }

    /** Runs a step again, on other pixels of the same size. */
    public interface Redo {
        Picture on(Picture other, Job job);
    }

    /**
     * One step that has run.
     *
     * @param removes whether it is one by which people hide things, such as a crop or a heal
     * @param erased what it painted over to that end, before its mapping
     * @param reduces whether its result has less colour, depth or area than its input
     */
    public record Stage(
            Mapping mapping, boolean removes, @Nullable Mask erased, boolean reduces, Redo redo) {}

    public Trace from(Source place, boolean needsPassword) {
        return new Trace(place, needsPassword, stages, earlier, steps);
    }

    public Trace after(Provenance recorded) {
        return new Trace(source, locked, stages, recorded, steps);
    }

    public Trace noting(String step) {
        return new Trace(
                source,
                locked,
                stages,
                earlier,
                Stream.concat(steps.stream(), Stream.of(step)).toList());
    }

    /** All that a save records. */
    public Provenance provenance() {
        return earlier.then(steps);
    }

    public Trace then(Stage stage) {
        return new Trace(
                source, locked, Stream.concat(stages.stream(), Stream.of(stage)).toList(), earlier, steps);
    }

    Trace edited() {
        return source == null || source.outlastsEdits() ? this : new Trace(null, locked, stages, earlier, steps);
    }

    Trace detached() {
        return source != null && source.needsItsFile() ? new Trace(null, locked, stages, earlier, steps) : this;
    }

    /** Where all steps together have taken the pixels; empty if none has run. */
    public Optional<Mapping> moved() {
        return stages.stream().map(Stage::mapping).reduce(Mapping::then);
    }

    public boolean removes() {
        return stages.stream().anyMatch(Stage::removes);
    }

    public boolean reduces() {
        return stages.stream().anyMatch(Stage::reduces);
    }

    /** Whether the page is still typeset. Cropping or healing makes a picture of it. */
    public boolean isTypeset() {
        return source != null && source.isTypeset() && !removes();
    }

    /** Whether a position in the picture as it was opened has been cropped off or painted over. */
    public boolean hasRemoved(double openedX, double openedY) {
        double x = openedX;
        double y = openedY;
        for (Stage stage : stages) {
            if (stage.erased != null && stage.erased.level((int) Math.floor(x), (int) Math.floor(y)) > 0) {
                return true;
            }
            double movedX = stage.mapping.x(x, y);
            y = stage.mapping.y(x, y);
            x = movedX;
            if (stage.removes
                    && !stage.mapping.movesNothing()
                    && !stage.mapping.to().contains((int) Math.floor(x), (int) Math.floor(y))) {
                return true;
            }
        }
        return false;
    }

    /** What the same steps make of other pixels, such as the page without its notes. */
    public Picture redoneOn(Picture opened, Job job) {
        Picture picture = opened;
        for (int i = 0; i < stages.size(); i++) {
            picture = stages.get(i).redo.on(picture, job.part(i, stages.size()));
        }
        return picture;
    }
}
