package quell.ui.menu;

import java.nio.file.Path;
import java.util.List;
import quell.document.Document;
import quell.document.Look;
import quell.image.Bitmap;
import quell.image.Mask;
import quell.image.Region;
import quell.metadata.ColourProfile;
import quell.picture.Picture;
import quell.ui.action.Context;
import quell.ui.action.Opener;
import quell.ui.clipboard.Clipboards;
import quell.ui.command.Command;
import quell.ui.desktop.DocumentWindow;
import quell.ui.text.Texts;
import quell.ui.widget.Messages;

/** Copy, and Paste as New Image. */
final class ClipboardCommands {
    private ClipboardCommands() {}

    static List<Command> build(Context context, Opener opener) {
        return List.of(
                context.commands().onDocument("&Copy", ClipboardCommands::copy).keys("menu C"),
                context.commands()
                        .general("&Paste as New Image", () -> paste(context, opener))
                        .keys("menu V"));
    }

    /** Takes the selection's bounding box, in sRGB, since the clipboard carries no profile. */
    private static void copy(DocumentWindow window) {
        Mask selection = window.document().selection();
        Bitmap image = window.document().image();
        Look look = window.picture().look();
        ColourProfile profile = look.profile();
        Region region = selection == null ? image.bounds() : selection.bounds();
        window.work()
                .run(
                        "Copy",
                        job -> {
                            int[] pixels =
                                    look.view(image.crop(region)).pixels().clone();
                            if (profile != null && !profile.isSrgb()) {
                                profile.convertToSrgb(pixels);
                            }
                            return Bitmap.wrap(region.width(), region.height(), pixels);
                        },
                        part -> window.report(
                                Clipboards.put(part)
                                        ? "Copied " + Texts.size(region) + " pixels"
                                        : "Another program is holding the clipboard"));
    }

    private static void paste(Context context, Opener opener) {
        List<Path> files = Clipboards.files();
        if (!files.isEmpty()) {
            opener.open(files);
            return;
        }
        Clipboards.image()
                .ifPresentOrElse(
                        image -> opener.open(
                                "Pasting", job -> Document.unsaved("Pasted", Picture.of(image), context.cache())),
                        () -> Messages.inform(
                                context.frame(), "Paste as New Image", "There is no image on the clipboard."));
    }
}
