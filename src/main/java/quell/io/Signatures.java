package quell.io;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells formats by the first bytes of a file, including those that Quell can only name. */
final class Signatures {
    static final int LENGTH = 64;

    private static final Pattern NETPBM = Pattern.compile("P[1-6](\\s+[\\d#]|#)");
    // "BM" alone would match text, so the size of the header that follows counts too.
    private static final Pattern BMP = Pattern.compile("(?s)BM.{12}[\\x0C-\\x7C]\\x00{3}");

    private Signatures() {}

    /**
     * The extension counts only for raw files. Most are TIFFs with a small preview, which must not pass for the photo.
     */
    static Optional<ImageFormat> format(byte[] head, String extension) {
        String text = latin1(head);
        String brands = text.startsWith("ftyp", 4) ? text : "";
        Optional<ImageFormat> plain = plainFormat(head);
        boolean rawByName = head.length > 0
                && ImageFormat.ofExtension(extension).equals(Optional.of(ImageFormat.RAW))
                && plain.orElse(ImageFormat.TIFF) == ImageFormat.TIFF;
        if (rawByName
                || brands.contains("crx ")
                || (text.startsWith("II*\0") && text.startsWith("CR", 8))
                || Set.of("FUJIFILMCCD-RAW", "IIRO", "IIRS", "MMOR", "IIU\0", "FOVb", "\0MRM").stream()
                        .anyMatch(text::startsWith)) {
            return Optional.of(ImageFormat.RAW);
        } else if (brands.contains("avif") || brands.contains("avis")) {
            return Optional.of(ImageFormat.AVIF);
        }
        return Set.of("heic", "heix", "hevc", "mif1", "mif2", "mif3", "msf1").stream()
                        .anyMatch(brands::contains)
                ? Optional.of(ImageFormat.HEIC)
                : plain;
    }

    private static Optional<ImageFormat> plainFormat(byte[] head) {
        String text = latin1(head);
        if (text.startsWith("\u0089PNG")) {
            return Optional.of(ImageFormat.PNG);
        } else if (text.startsWith("\u00FF\u00D8\u00FF")) {
            return Optional.of(ImageFormat.JPEG);
        } else if (Set.of("II*\0", "MM\0*", "II+\0", "MM\0+").stream().anyMatch(text::startsWith)) {
            return Optional.of(ImageFormat.TIFF);
        } else if (text.startsWith("GIF87a") || text.startsWith("GIF89a")) {
            return Optional.of(ImageFormat.GIF);
        } else if (text.startsWith("RIFF") && text.startsWith("WEBP", 8)) {
            return Optional.of(ImageFormat.WEBP);
        } else if (BMP.matcher(text).lookingAt()) {
            return Optional.of(ImageFormat.BMP);
        } else if (NETPBM.matcher(text).lookingAt()) {
            return Optional.of(
                    switch (text.charAt(1)) {
                        case '1', '4' -> ImageFormat.PBM;
                        case '2', '5' -> ImageFormat.PGM;
                        default -> ImageFormat.PPM;
                    });
        }
        // Mail programs and servers leave a few bytes in front.
        return text.contains("%PDF-") ? Optional.of(ImageFormat.PDF) : Optional.empty();
    }

    /** If this is an image in a format that Quell cannot read, its name and what to do about it. */
    static Optional<String> unreadable(byte[] head) {
        String text = latin1(head);
        if (text.startsWith("\u00FF\n") || text.startsWith("JXL ", 4)) {
            return foreign("a JPEG XL");
        } else if (text.startsWith("jP  ", 4) || text.startsWith("\u00FFO\u00FFQ")) {
            return foreign("a JPEG 2000");
        } else if (text.startsWith("8BPS")) {
            return foreign("a Photoshop");
        } else if (text.startsWith("v/1\u0001")) {
            return foreign("an OpenEXR");
        } else if (text.startsWith("P7\n")) {
            return foreign("a PAM");
        }
        return Optional.empty();
    }

    /** Why a file that is no image at all cannot be opened. */
    static String notAnImage(byte[] head) {
        String text = latin1(head).strip().toLowerCase(Locale.ROOT);
        if (head.length == 0) {
            return "the file is empty";

        } else if (text.startsWith("<html") || text.startsWith("<!doctype html")) {
            return "this is a web page, not an image";
        }
        return "this is not an image that Quell can read (PNG, JPEG, TIFF, PDF, BMP, GIF, WebP, HEIC, AVIF, raw or"
                + " Netpbm)";
    }

    private static Optional<String> foreign(String name) {
        return Optional.of(
                "this is " + name + " image, which Quell cannot read; convert it to PNG, TIFF or JPEG first");
    }

    private static String latin1(byte[] head) {
        return new String(head, StandardCharsets.ISO_8859_1);
    }
}
