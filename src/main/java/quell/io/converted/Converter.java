package quell.io.converted;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The system's programs that decode what Quell cannot. Each is given only flags that all of its versions know, or that
 * its own help names.
 */
enum Converter {
    /** The name of libheif's decoder since 1.18. */
    HEIF_DEC("heif-dec"),
    HEIF_CONVERT("heif-convert"),
    AVIFDEC("avifdec"),
    DCRAW_EMU("dcraw_emu"),
    RAW_IDENTIFY("raw-identify"),
    UNPROCESSED_RAW("unprocessed_raw"),
    OPJ_DECOMPRESS("opj_decompress"),
    SIPS("sips");

    /** A system property that replaces the folders to search. */
    static final String FOLDERS = "quell.converters";

    private static final String SYSTEM = System.getProperty("os.name", "");

    // A program that is started from the Finder does not get the shell's PATH.
    private static final List<String> USUAL_FOLDERS =
            List.of("/opt/homebrew/bin", "/usr/local/bin", "/opt/local/bin", "/usr/bin");

    private final String program;

    Converter(String program) {
        this.program = program;
    }

    /** Relative folders are passed over, or a picture's own folder could supply the program. */
    Optional<Path> find() {
        String chosen = System.getProperty(FOLDERS);
        String listed = chosen != null ? chosen : Objects.requireNonNullElse(System.getenv("PATH"), "");
        return Stream.concat(
                        Arrays.stream(listed.split(File.pathSeparator, -1)),
                        chosen != null ? Stream.empty() : USUAL_FOLDERS.stream())
                .map(folder ->
                        new File(folder.replace("\"", ""), program + (SYSTEM.startsWith("Windows") ? ".exe" : "")))
                .filter(file -> file.isAbsolute() && file.isFile() && file.canExecute())
                .map(File::toPath)
                .findFirst();
    }

    /** The flag, if it has one, that spares it packing a PNG that is read once. */
    Optional<String> packingFlag() {
        return switch (this) {
            case HEIF_DEC, HEIF_CONVERT -> Optional.of("--png-compression-level");
            case AVIFDEC -> Optional.of("--png-compress");
            case DCRAW_EMU, RAW_IDENTIFY, UNPROCESSED_RAW, OPJ_DECOMPRESS, SIPS -> Optional.empty();
        };
    }

    String output(String input) {
        return switch (this) {
            case DCRAW_EMU -> input + ".tiff";
            case UNPROCESSED_RAW -> input + ".pgm";
            case RAW_IDENTIFY -> Conversion.LOG;
            case OPJ_DECOMPRESS -> "out.tif";
            default -> "out.png";
        };
    }

    /** They follow any flags that the caller gives. */
    List<String> arguments(String input) {
        return switch (this) {
            case HEIF_DEC, HEIF_CONVERT, AVIFDEC -> List.of(input, output(input));
            case DCRAW_EMU -> List.of("-T", input);
            case RAW_IDENTIFY, UNPROCESSED_RAW -> List.of(input);
            case OPJ_DECOMPRESS -> List.of("-i", input, "-o", output(input));
            case SIPS -> List.of("-s", "format", "png", input, "--out", output(input));
        };
    }

    /** How to get it, as a phrase. */
    String advice() {
        return advice(SYSTEM);
    }

    String advice(String system) {
        String library = switch (this) {
            case AVIFDEC -> "libavif";
            case DCRAW_EMU, RAW_IDENTIFY, UNPROCESSED_RAW -> "LibRaw";
            case OPJ_DECOMPRESS -> "OpenJPEG";
            default -> "libheif";
        };
        if (system.startsWith("Windows")) {
            return "install " + library + "'s tools, and put the folder that holds " + program + ".exe on the PATH";
        }
        if (system.startsWith("Mac")) {
            return "install it with: brew install " + library.toLowerCase(Locale.ROOT);
        }
        return switch (this) {
            case AVIFDEC -> "install the package libavif-bin (Debian, Ubuntu) or libavif-tools (Fedora)";
            case OPJ_DECOMPRESS -> "install the package libopenjp2-tools (Debian, Ubuntu) or openjpeg-tools (Fedora)";
            case DCRAW_EMU, RAW_IDENTIFY, UNPROCESSED_RAW ->
                "install the package libraw-bin (Debian, Ubuntu) or LibRaw-samples (Fedora)";
            default ->
                "install the package libheif-examples (Debian, Ubuntu), with libheif-plugin-libde265 from"
                        + " Debian 13 and Ubuntu 24.04 on, or libheif-tools and RPM Fusion's"
                        + " libheif-freeworld (Fedora)";
        };
    }

    @Override
    public String toString() {
        return program;
    }
}
