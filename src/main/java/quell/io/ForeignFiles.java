package quell.io;

import java.util.Locale;
import java.util.Optional;
import quell.io.codec.Codec;

/** Says what a file is that Quell cannot open. */
final class ForeignFiles {
    private ForeignFiles() {}

    /** If this is an image in a format that Quell cannot read, its name and what to do about it. */
    static Optional<String> unreadable(Codec.Head head) {
        if (head.startsWithAny("\u00FF\n") || head.text().startsWith("JXL ", 4)) {
            return foreign("a JPEG XL");
        } else if (head.text().startsWith("jP  ", 4) || head.startsWithAny("\u00FFO\u00FFQ")) {
            return foreign("a JPEG 2000");
        } else if (head.startsWithAny("8BPS")) {
            return foreign("a Photoshop");
        } else if (head.startsWithAny("v/1\u0001")) {
            return foreign("an OpenEXR");
        }
        return head.startsWithAny("P7\n")
                ? foreign("a PAM")
                : labFormat(head)
                        .map(name -> "this is " + name
                                + " file, which Quell cannot read; open it in Fiji and export it as OME-TIFF");
    }

    private static Optional<String> labFormat(Codec.Head head) {
        if (head.holds(128, "DICM") || head.extension().equals("dcm")) {
            return Optional.of("a DICOM");
        } else if (head.extension().matches("dm[345]")) {
            return Optional.of("a Digital Micrograph");
        } else if (head.startsWithAny("p\0\0\0") && head.holds(8, "*")) {
            return Optional.of("a Leica LIF");
        } else if (head.startsWithAny("ZISRAWFILE")) {
            return Optional.of("a Zeiss CZI");
        }
        return head.startsWithAny("\u00DA\u00CE\u00BE\n") || head.extension().equals("nd2")
                ? Optional.of("a Nikon ND2")
                : Optional.empty();
    }

    /** Why a file that is no image at all cannot be opened. */
    static String notAnImage(Codec.Head head) {
        String text = head.text().strip().toLowerCase(Locale.ROOT);
        if (head.text().isEmpty()) {
            return "the file is empty";
        } else if (text.startsWith("<html") || text.startsWith("<!doctype html")) {
            return "this is a web page, not an image";
        }
        return "this is not an image that Quell can read (PNG, JPEG, TIFF, PDF, FITS, MRC, BMP, GIF, WebP, HEIC, AVIF,"
                + " raw or Netpbm)";
    }

    private static Optional<String> foreign(String name) {
        return Optional.of(
                "this is " + name + " image, which Quell cannot read; convert it to PNG, TIFF or JPEG first");
    }
}
