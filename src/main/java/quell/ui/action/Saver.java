package quell.ui.action;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import quell.document.Document;
import quell.document.FileLink;
import quell.io.FileNames;
import quell.io.ImageFormat;
import quell.io.ImageSaver;
import quell.io.Origin;
import quell.io.SaveOptions;
import quell.io.Stack;
import quell.ui.chooser.Choosers;
import quell.ui.desktop.DocumentWindow;
import quell.ui.dialog.SaveOptionsDialog;
import quell.ui.widget.Messages;

/** Save and Save As. */
public final class Saver {
    private static final List<Choosers.Kind> KINDS =
            ImageFormat.writable().stream().map(Choosers.Kind::of).toList();

    private record Written(FileLink link, ImageSaver.Saved outcome) {}

    private final Context context;

    public Saver(Context context) {
        this.context = context;
    }

    /** {@code then} runs only if the document was saved. */
    public void save(DocumentWindow window, Runnable then) {
        Document document = window.document();
        if (!document.canSaveInPlace()) {
            saveAs(window, then);
            return;
        }
        FileLink file = document.file().orElseThrow();
        if (!file.changedOnDisk()) {
            write(window, file.path(), file.format(), document.saveOptions(), then);
            return;
        }
        String question = document.name()
                + " has been changed by another program since it was opened. Overwriting it loses those changes.";
        switch (Messages.ask(context.frame(), "Save", question, "Save As…", "Overwrite", "Cancel")) {
            case 0 -> saveAs(window, then);
            case 1 -> write(window, file.path(), file.format(), document.saveOptions(), then);
            default -> {}
        }
    }

    public void saveAs(DocumentWindow window, Runnable then) {
        Document document = window.document();
        context.choosers()
                .save(context.frame(), "Save As", KINDS, suggestion(document))
                .ifPresent(path -> {
                    ImageFormat format = ImageFormat.ofName(path).orElseThrow();
                    SaveOptionsDialog.ask(context.frame(), format, document.metadata(), document.saveOptions())
                            .ifPresent(options -> write(window, path, format, options, then));
                });
    }

    /** The document's own file if that is safe to replace, and otherwise a name beside it in a format that fits. */
    private static Path suggestion(Document document) {
        Path own = document.file()
                .map(FileLink::path)
                .orElseGet(() -> Path.of(document.name().replaceAll("[\\\\/:*?\"<>|]", "-")));
        ImageFormat format = ImageFormat.ofName(own)
                .filter(named -> named.isWritable()
                        && (named == ImageFormat.TIFF || document.axes().size() == 1)
                        && ImageSaver.losses(document.picture(), named, document.saveOptions())
                                .isEmpty())
                .orElse(roomyFormat(document));
        String extension =
                ImageFormat.ofName(own).equals(Optional.of(format)) ? FileNames.extension(own) : format.extension();
        return own.resolveSibling(FileNames.stem(own)
                + (document.losses().isEmpty() || isFromCamera(document) ? "." : "-edited.")
                + extension);
    }

    /** A phone's photograph is expected as a JPEG, and anything else in a format that loses nothing. */
    private static ImageFormat roomyFormat(Document document) {
        if (document.axes().size() > 1 || document.image().isDeep()) {
            return ImageFormat.TIFF;
        }
        return isFromCamera(document) && document.image().isOpaque() ? ImageFormat.JPEG : ImageFormat.PNG;
    }

    private static boolean isFromCamera(Document document) {
        return document.file()
                .flatMap(link -> ImageFormat.ofName(link.path()))
                .filter(ImageFormat::needsConverter)
                .isPresent();
    }

    private void write(DocumentWindow window, Path path, ImageFormat format, SaveOptions options, Runnable then) {
        Document document = window.document();
        Stack pages = document.pagesToSave();
        int inView = document.page();
        Origin origin = document.file().map(link -> Origin.of(link.path())).orElse(Origin.NONE);
        window.work()
                .runToTheEnd(
                        "Saving " + FileNames.name(path),
                        job -> {
                            ImageSaver.Saved outcome =
                                    ImageSaver.write(pages, inView, origin, path, format, options, job);
                            return new Written(FileLink.to(path, format), outcome);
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
