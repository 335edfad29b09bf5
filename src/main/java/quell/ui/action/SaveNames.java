package quell.ui.action;

import java.nio.file.Path;
import java.util.Optional;
import quell.document.Document;
import quell.document.FileLink;
import quell.io.Copies;
import quell.io.ImageFormat;
import quell.io.ImageSaver;

/** The names that a document is offered to be saved under, each in a format that fits it. */
final class SaveNames {
    private SaveNames() {}

    /** A name beside the document's file that no file has. */
    static Path copy(Document document) {
        return Copies.next(fitting(document));
    }

    /** A picture that is only converted is not called clean. */
    static Path suggestion(Document document) {
        boolean edited = !document.history().current().edits().isEmpty();
        return document.file().isPresent() && edited ? copy(document) : fitting(document);
    }

    private static Path fitting(Document document) {
        Path own = document.file()
                .map(FileLink::path)
                .orElseGet(() -> Path.of(document.name().replaceAll("[\\\\/:*?\"<>|]", "-")));
        Optional<ImageFormat> kept = ImageFormat.ofName(own)
                .filter(named -> named.isWritable()
                        && (named.writesPages() || document.axes().size() == 1)
                        && ImageSaver.losses(document.picture(), named, document.saveOptions())
                                .isEmpty());
        return kept.isPresent()
                ? own
                : ImageFormat.withExtension(own, roomyFormat(document).extension());
    }

    /** A phone's photograph is expected as a JPEG, and anything else in a format that loses nothing. */
    private static ImageFormat roomyFormat(Document document) {
        if (document.axes().size() > 1 || document.image().isDeep()) {
            return ImageFormat.fullest(document.picture());
        }
        boolean fromCamera = document.file()
                .flatMap(link -> ImageFormat.ofName(link.path()))
                .filter(ImageFormat::isFromCamera)
                .isPresent();
        return fromCamera && document.image().isOpaque() ? ImageFormat.JPEG : ImageFormat.PNG;
    }
}
