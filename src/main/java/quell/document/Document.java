package quell.document;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quell.disk.FileNames;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.filter.Step;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.image.Mask;
import quell.image.Region;
import quell.io.ImageLoader;
import quell.io.ImageSaver;
import quell.io.LoadedImage;
import quell.io.codec.SaveOptions;
import quell.io.codec.Saved;
import quell.metadata.Metadata;
import quell.picture.Picture;
import quell.picture.Stack;
import quell.recipe.Edit;
import quell.recipe.Reach;
import quell.recipe.Recipe;

/** An open image with its history, its selection and its file. One thread at a time may use it. */
public final class Document {
    private final ResultCache cache;
    private final History history;
    private final SelectionHistory selections = new SelectionHistory();
    private final List<List<String>> saves = new ArrayList<>();
    private final List<Runnable> listeners = new ArrayList<>();
    private final List<Runnable> closeListeners = new ArrayList<>();
    private final Looks looks;
    private int page;
    private Reach.Kind reach = Reach.Kind.ALL;
    private String name;
    private Picture picture;
    private @Nullable FileLink file;
    private @Nullable Path openedFrom;
    private @Nullable Revision saved;
    // What earlier files held is no concern of the present one.
    private List<String> pastLosses = List.of();
    private List<String> savingLosses = List.of();
    private SaveOptions saveOptions = SaveOptions.AS_IT_WAS;

    /** A document with no file, whose image can be had again from where it came, so that closing it loses nothing. */
    public Document(String name, Picture picture, ResultCache cache) {
        this(name, Stack.of(picture), picture, cache);
    }

    private Document(String name, Stack source, Picture picture, ResultCache cache) {
        this.name = name;
        this.looks = new Looks(source.axes());
        this.picture = picture;
        this.cache = cache;
        this.history = new History(Revision.original(source, picture, cache));
        this.saved = history.original();
    }

    public static Document open(Path path, ResultCache cache, Job job) throws FileProblem {
        return open(path, "", cache, job);
    }

    /** The same with the password of a locked PDF. */
    public static Document open(Path path, String password, ResultCache cache, Job job) throws FileProblem {
        // Taken first, so that a change during the reading shows as one.
        String stamp = FileLink.stampOf(path);
        LoadedImage loaded = ImageLoader.open(path, password, job, pixels -> {});
        try {
            Document document = new Document(
                    FileNames.name(path), loaded.stack(), loaded.stack().page(0, job), cache);
            document.file = new FileLink(path.toAbsolutePath(), loaded.format(), FileLink.Role.ORIGINAL, stamp);
            document.openedFrom = path.toAbsolutePath().normalize();
            return document;
        } catch (FileProblem | RuntimeException failure) {
            loaded.close();
            throw failure;
        }
    }

    /** A document whose image exists nowhere else. */
    public static Document unsaved(String name, Picture picture, ResultCache cache) {
        Document document = new Document(name, picture, cache);
        document.pastLosses = picture.losses();
        document.saved = null;
        return document;
    }

    public String name() {
        return name;
    }

    public Axes axes() {
        return history.original().source().axes();
    }

    /** The page in view, from 0. */
    public int page() {
        return page;
    }

    /** The current revision of the page in view. */
    public Still still() {
        return history.current().at(page);
    }

    /** {@code shown} is the current revision of that page. */
    public void turnTo(int other, Picture shown) {
        if (!shown.bitmap().bounds().equals(image().bounds())) {
            selections.restart(null);
        }
        page = other;
        picture = shown;
        announce();
    }

    /** How far from the page in view new steps are applied. */
    public Reach.Kind reach() {
        return reach;
    }

    public void setReach(Reach.Kind other) {
        reach = other;
        announce();
    }

    public Looks looks() {
        return looks;
    }

    /** The pixels of the current revision, on the page in view. */
    public Bitmap image() {
        return picture.bitmap();
    }

    public Picture picture() {
        return picture;
    }

    public Metadata metadata() {
        return picture.metadata();
    }

    public History history() {
        return history;
    }

    public Optional<FileLink> file() {
        return Optional.ofNullable(file);
    }

    /** Where it was read, wherever it has been saved since. */
    public Optional<Path> openedFrom() {
        return Optional.ofNullable(openedFrom);
    }

    /** Whether its file holds all of a revision that the current one comes from. */
    public boolean followsFromFile() {
        return file != null
                && savingLosses.isEmpty()
                && history.current().lineage().contains(saved);
    }

    /** Cuts it off from the file that it was read from, which was only a stand-in. */
    public void forgetFile(String newName) {
        name = newName;
        file = null;
        openedFrom = null;
        saved = null;
    }

    /** The revision that the file holds. */
    public Optional<Revision> saved() {
        return Optional.ofNullable(saved);
    }

    public boolean isModified() {
        return !history.current().equals(saved);
    }

    /** What was lost on the way from the file, in steps, or on the way to it, each as a phrase. */
    public List<String> losses() {
        return Stream.concat(newLosses(picture, pastLosses).stream(), savingLosses.stream())
                .toList();
    }

    /** The current revision's pages, with the losses that concern the present file. */
    public Stack pagesToSave() {
        Stack pages = history.current().pages();
        List<String> past = pastLosses;
        return pages.with((index, job) -> {
            Picture own = pages.page(index, job);
            return own.withLosses(newLosses(own, past));
        });
    }

    private static List<String> newLosses(Picture picture, List<String> past) {
        return picture.losses().stream().filter(loss -> !past.contains(loss)).toList();
    }

    public SaveOptions saveOptions() {
        return saveOptions;
    }

    /** Whether writing over the file would keep all that the file and the image hold. */
    public boolean canSaveInPlace() {
        return file != null
                && file.format().isWritable()
                && !(file.format().isFromCamera() && file.role() == FileLink.Role.ORIGINAL)
                && (axes().size() == 1 || file.format().writesPages())
                && losses().isEmpty()
                && ImageSaver.losses(picture, file.format(), saveOptions).isEmpty();
    }

    /** Null when nothing is selected, in which case filters take the whole image. */
    public @Nullable Mask selection() {
        return selections.current();
    }

    public void select(@Nullable Mask mask) {
        selections.push(mask);
        announce();
    }

    /** Whether Undo or Redo has a change of the selection to take before any change of the image. */
    public boolean canReselect(Direction direction) {
        return selections.canMove(direction);
    }

    public void reselect(Direction direction) {
        selections.move(direction);
        announce();
    }

    /** The change that runs a recipe on the selection, as one undo. */
    public Change apply(String label, Recipe recipe) {
        return applyWithin(selection(), label, recipe);
    }

    /** The same within a mask that need not be the selection. */
    public Change applyWithin(@Nullable Mask first, String label, Recipe recipe) {
        List<Edit> edits = new ArrayList<>();
        Mask mask = first;
        for (Step step : recipe.steps()) {
            mask = step.movesPixels() ? null : mask;
            edits.add(new Edit(step, mask, new Reach(reach, page)));
        }
        return history.append(label, edits);
    }

    /** Another document's edits as they would be made here, without those whose masks are of another size. */
    public List<Edit> suiting(List<Edit> foreign) {
        List<Edit> edits = new ArrayList<>();
        Region bounds = image().bounds();
        Mask selected = selection();
        for (Edit edit : foreign) {
            Mask own = edit.mask();
            selected = edit.step().movesPixels() ? null : selected;
            if (own == null || own.image().equals(bounds)) {
                edits.add(new Edit(edit.step(), own == null ? selected : own, new Reach(reach, page)));
                bounds = edit.step().knownBounds(bounds).orElse(bounds);
            }
        }
        return edits;
    }

    /** {@code result} is the picture of the change's target. */
    public void commit(Change change, Picture result) {
        boolean inPlace = result.bitmap().bounds().equals(image().bounds())
                && moves(history.current()).equals(moves(change.target()));
        selections.restart(inPlace ? selection() : null);
        history.commit(change);
        picture = result;
        Set<Revision> kept = history.reachable();
        saved().ifPresent(revision -> kept.addAll(revision.lineage()));
        cache.retain(history.original(), kept);
        announce();
    }

    private static List<Edit> moves(Revision revision) {
        return revision.edits().stream()
                .filter(edit -> edit.step().movesPixels())
                .toList();
    }

    /** Records that the current revision was written to a file. */
    public void markSaved(FileLink link, SaveOptions options, Saved outcome) {
        file = link;
        name = FileNames.name(link.path());
        saveOptions = options;
        pastLosses =
                Stream.concat(pastLosses.stream(), outcome.earlier().stream()).toList();
        savingLosses = outcome.losses();
        saves.add(outcome.warnings().stream()
                .filter(warning -> !picture.losses().contains(warning))
                .toList());
        saved = history.current();
        announce();
    }

    /** For each save so far, the warnings that were not on show before it. */
    public List<List<String>> saves() {
        return List.copyOf(saves);
    }

    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    public void onClose(Runnable listener) {
        closeListeners.add(listener);
    }

    /** Frees the history's memory and temporary files. */
    public void close() {
        listeners.clear();
        closeListeners.forEach(Runnable::run);
        closeListeners.clear();
        cache.retain(history.original(), Set.of());
        history.original().source().close();
    }

    private void announce() {
        List.copyOf(listeners).forEach(Runnable::run);
    }
}
