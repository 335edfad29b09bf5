package quell.io.converted;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import quell.disk.ByteSource;
import quell.image.Bitmap;
import quell.image.Region;
import quell.image.Scale;
import quell.io.codec.BadImageException;
import quell.io.codec.Decoding;
import quell.io.netpbm.NetpbmReader;
import quell.io.png.PngReader;
import quell.io.tiff.TiffFile;
import quell.metadata.Bytes;
import quell.metadata.ColourProfile;

/** LibRaw's programs, at work on one file. */
public final class LibRaw {
    // Linear and 16 bits, in the camera's colours with no balance, as stored, with a white that ignores the picture.
    private static final List<String> UNTOUCHED =
            List.of("-4", "-o", "0", "-r", "1", "1", "1", "1", "-t", "0", "-c", "0", "-j");
    // The camera's balance, no brightening that would clip, and 16 bits in sRGB with its curve.
    private static final List<String> PLAIN = List.of("-w", "-W", "-c", "0", "-6", "-o", "1", "-g", "2.4", "12.92");

    /** A picture, and what the converter's file said of it. */
    public record Output(Bitmap image, Decoding found) {}

    private final byte[] file;
    private final Decoding decoding;

    public LibRaw(byte[] file, Decoding decoding) {
        this.file = file;
        this.decoding = decoding;
    }

    /** What LibRaw knows of the camera and the shot, as text. */
    public String describe() throws BadImageException {
        return run(Converter.RAW_IDENTIFY, List.of("-v")).latin1()
                + run(Converter.RAW_IDENTIFY, List.of("-u", "-f")).latin1();
    }

    /** A mosaic's counts as the sensor gave them, with its masked margins. */
    public Bitmap mosaic() throws BadImageException {
        return NetpbmReader.read(run(Converter.UNPROCESSED_RAW, List.of("-q")).toArray(), decoding.admitted());
    }

    /** The counts of a sensor that has no mosaic. */
    public Bitmap counts() throws IOException {
        return convert(UNTOUCHED, "-k", "0", "-S", "65535").image;
    }

    /** Some rows from LibRaw's black at 0 to its white at 65535. A mosaic's sites have only their own colour. */
    public Output scaled(Region rows) throws IOException {
        return convert(UNTOUCHED, "-disinterp", "-B", "0", "" + rows.y(), "" + rows.width(), "" + rows.height());
    }

    /** Plainly developed, by macOS if LibRaw is missing or fails. */
    public Output developed() throws IOException {
        try {
            Output plain = convert(PLAIN);
            // LibRaw's own profile has only a power for sRGB's curve.
            plain.found.note(known -> known.withProfile(ColourProfile.srgb()));
            return plain;
        } catch (BadImageException failure) {
            if (Converter.SIPS.find().isEmpty()) {
                throw failure;
            }
            Bytes png = run(Converter.SIPS, List.of());
            decoding.lose("macOS developed it, and may have smoothed it; for the plain picture, "
                    + Converter.DCRAW_EMU.advice());
            Decoding found = decoding.apart();
            return new Output(PngReader.read(png.toArray(), found), found);
        }
    }

    private Output convert(List<String> flags, String... more) throws IOException {
        byte[] tiff = run(
                        Converter.DCRAW_EMU,
                        Stream.concat(flags.stream(), Stream.of(more)).toList())
                .toArray();
        Decoding found = decoding.apart();
        found.noteScale(Scale.upTo(0xFFFF));
        return new Output(new TiffFile(ByteSource.of(tiff), "", found).read(0, found), found);
    }

    private Bytes run(Converter program, List<String> flags) throws BadImageException {
        return Conversion.ofRaw(file, program, flags, decoding.job().between(0, 0));
    }
}
