package quell.ui.action;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quell.disk.FileNames;
import quell.disk.Identity;
import quell.document.Document;
import quell.document.FileLink;
import quell.document.Revision;
import quell.filter.adjust.Resize;
import quell.io.ImageFormat;
import quell.io.ImageSaver;
import quell.io.Origin;
import quell.io.codec.Capacity;
import quell.io.codec.SaveOptions;
import quell.io.codec.Saved;
import quell.picture.Stack;
import quell.recipe.Recipe;
import quell.ui.action.SaveQuestion.Answer;
import quell.ui.chooser.Choosers;
import quell.ui.desktop.DocumentWindow;
import quell.ui.dialog.SaveOptionsDialog;

/**
 * Save, Save As and Save a Copy. No default replaces an original. Each takes an action that runs only if the document
 * was saved, or its changes were given up.
 */
public final class Saver {

    /**
     * One occasion for saving.
     *
     * @param leaving whether the document is about to go, so that its changes may be given up
     * @param rule the answer that the user gave for all like it, if any
     * @param box the label for making an answer that rule, or empty
     */
    record Occasion(String title, boolean leaving, @Nullable Answer rule, String box, Consumer<Answer> makeRule) {}

    private record Written(FileLink link, Saved outcome) {}

    private final Context context;

    public Saver(Context context) {
        this.context = context;
    }

    public void save(DocumentWindow window, Runnable then) {
        Consumer<Answer> makeRule = answer -> context.preferences().setReplacesOriginals(answer == Answer.REPLACE);
        settle(window, new Occasion("Save", false, null, "&Always replace, without asking", makeRule), then);
    }

    /** Saves the changes or gives them up, after at most one question. */
    void settle(DocumentWindow window, Occasion occasion, Runnable then) {
        Document document = window.document();
        if (occasion.rule == Answer.DISCARD) {
            then.run();
            return;
        }
        Optional<Revision> saved = document.saved();
        if (saved.isEmpty()
                || document.file()
                        .filter(file -> file.role() != FileLink.Role.COPY)
                        .isEmpty()) {
            decide(window, occasion, List.of(), then);
            return;
        }
        Revision current = document.history().current();
        int page = document.page();
        // Where the user is asked anyway, the page in view is enough to word the question.
        boolean thorough = !isOriginal(document) || occasion.rule != null || prefersReplacing();
        window.work()
                .runToTheEnd(
                        "Comparing with " + document.name(),
                        job -> current.tonesLostSince(saved.get(), page, thorough, job),
                        lost -> decide(window, occasion, lost, then));
    }

    private boolean prefersReplacing() {
        return context.preferences().replacesOriginals();
    }

    private static boolean isOriginal(Document document) {
        return document.file()
                .filter(file -> file.role() == FileLink.Role.ORIGINAL)
                .isPresent();
    }

    private void decide(DocumentWindow window, Occasion occasion, List<String> lost, Runnable then) {
        Document document = window.document();
        List<Answer> answers = answers(document, lost);
        boolean plain = answers.equals(List.of(Answer.SAVE)) || answers.equals(List.of(Answer.SAVE_AS));
        Answer answer = answers.get(0);
        boolean ruled = occasion.rule == Answer.COPY || (occasion.rule != null && plain);
        if (occasion.rule == Answer.REPLACE && !plain && isHarmless(document, lost)) {
            answer = Answer.REPLACE;
        } else if (!ruled && (occasion.leaving || !plain)) {
            List<Answer> offered = new ArrayList<>(answers);
            if (occasion.leaving) {
                offered.add(Answer.DISCARD);
                context.desktop().activate(window);
            }
            boolean offersRule = occasion.rule == null && (occasion.leaving || isHarmless(document, lost));
            SaveQuestion.Reply reply = new SaveQuestion(
                            occasion.title, question(document, lost, plain), offered, offersRule ? occasion.box : "")
                    .ask(context.frame());
            answer = reply.answer();
            if (reply.ticked() && answer != Answer.CANCEL) {
                // A plain Save says nothing about originals, so for those it means the safe way.
                occasion.makeRule.accept(answer == Answer.REPLACE || answer == Answer.DISCARD ? answer : Answer.COPY);
            }
        }
        act(window, answer, !lost.isEmpty(), then);
    }

    /** What can be done with a document's changes, the safest first. */
    private List<Answer> answers(Document document, List<String> lost) {
        if (document.file().isEmpty()) {
            return List.of(Answer.SAVE_AS);
        }
        if (!document.canSaveInPlace()) {
            return List.of(Answer.COPY, Answer.SAVE_AS);
        }
        boolean agreed = !isOriginal(document) || prefersReplacing();
        return agreed && isHarmless(document, lost) ? List.of(Answer.SAVE) : List.of(Answer.COPY, Answer.REPLACE);
    }

    private static boolean isHarmless(Document document, List<String> lost) {
        return lost.isEmpty()
                && document.canSaveInPlace()
                && !document.file().orElseThrow().changedOnDisk();
    }

    private static String question(Document document, List<String> lost, boolean plain) {
        String name = document.name();
        if (plain) {
            return "Save the changes to " + name + "?";
        }
        String copy = "Save the changes as " + FileNames.name(SaveNames.copy(document));
        if (!document.canSaveInPlace()) {
            return copy + "?\n\nQuell does not write over " + name + ", since part of the picture would be lost.";
        }
        String caution = document.file().orElseThrow().changedOnDisk()
                ? "\n\nIt has been changed by another program, and replacing it loses those changes."
                : lost.isEmpty()
                        ? ""
                        : "\n\nThe result lacks its " + String.join(" and ", lost)
                                + ". If you replace it, Quell keeps it as " + name + ".original.";
        return copy + ", or replace " + name + "?" + caution;
    }

    private void act(DocumentWindow window, Answer answer, boolean reduced, Runnable then) {
        Document document = window.document();
        switch (answer) {
            case SAVE, REPLACE -> {
                FileLink file = document.file().orElseThrow();
                // A copy that this document wrote holds nothing that its history lacks.
                boolean isOwn = file.role() == FileLink.Role.COPY && !file.changedOnDisk();
                Origin.Replacing replacing = reduced
                        ? Origin.Replacing.KEEPING_IT
                        : isOwn ? Origin.Replacing.FREELY : Origin.Replacing.KEEPING_IF_LOSSY;
                write(window, file.path(), file.format(), document.saveOptions(), replacing, then);
            }
            case COPY -> saveCopy(window, then);
            case SAVE_AS -> saveAs(window, then);
            case DISCARD -> then.run();
            case CANCEL -> {}
        }
    }

    /** The document then follows the copy. */
    public void saveCopy(DocumentWindow window, Runnable then) {
        Document document = window.document();
        if (document.file().isEmpty()) {
            saveAs(window, then);
            return;
        }
        Path path = SaveNames.copy(document);
        ImageFormat format = ImageFormat.ofName(path).orElseThrow();
        write(window, path, format, document.saveOptions(), Origin.Replacing.NOTHING, then);
    }

    public void saveAs(DocumentWindow window, Runnable then) {
        Document document = window.document();
        context.choosers()
                .save(context.frame(), "Save As", kinds(document), SaveNames.suggestion(document))
                .ifPresent(path -> {
                    ImageFormat format = ImageFormat.ofName(path).orElseThrow();
                    // Nothing has compared the pages, so an original that is chosen by name is always kept.
                    Origin.Replacing replacing = isOpenedFile(document, path)
                            ? Origin.Replacing.KEEPING_IT
                            : Origin.Replacing.KEEPING_IF_LOSSY;
                    SaveOptionsDialog.ask(context.frame(), format, document.picture(), document.saveOptions())
                            .ifPresent(choice -> {
                                // As a step, so that the file holds what is shown and Undo brings the full size back.
                                choice.longSide()
                                        .ifPresent(side -> window.perform(
                                                document.apply("Resize", Recipe.of(Resize.toLongSide(side)))));
                                window.whenIdle(() -> write(window, path, format, choice.options(), replacing, then));
                            });
                });
    }

    private static List<Choosers.Kind> kinds(Document document) {
        return ImageFormat.writable().stream()
                .filter(format -> document.image().isUndeveloped() || !format.writes(Capacity.Feature.UNDEVELOPED))
                .map(Choosers.Kind::of)
                .toList();
    }

    private static boolean isOpenedFile(Document document, Path path) {
        return document.openedFrom()
                .filter(own -> Identity.isSameFile(own, path))
                .isPresent();
    }

    private void write(
            DocumentWindow window,
            Path path,
            ImageFormat format,
            SaveOptions options,
            Origin.Replacing replacing,
            Runnable then) {
        Document document = window.document();
        Stack pages = document.pagesToSave();
        int inView = document.page();
        boolean sole = document.openedFrom().isEmpty() || isOpenedFile(document, path);
        Origin origin = new Origin(
                Stream.concat(document.openedFrom().stream(), document.file().map(FileLink::path).stream())
                        .toList(),
                replacing,
                false);
        window.work()
                .runToTheEnd(
                        "Saving " + FileNames.name(path),
                        job -> {
                            Saved outcome = ImageSaver.write(pages, inView, origin, path, format, options, job);
                            return new Written(
                                    FileLink.to(path, format, sole ? FileLink.Role.SOLE : FileLink.Role.COPY), outcome);
                        },
                        written -> {
                            document.markSaved(written.link, options, written.outcome);
                            context.preferences().addRecentFile(written.link.path());
                            window.report("Saved " + document.name()
                                    + written.outcome.notes().stream()
                                            .map(note -> "; " + note)
                                            .collect(Collectors.joining()));
                            then.run();
                        });
    }
}
