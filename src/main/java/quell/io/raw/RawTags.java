package quell.io.raw;

import java.util.Map;
import java.util.Set;
import quell.disk.ByteSource;
import quell.metadata.Bytes;
import quell.metadata.Directory;
import quell.metadata.DirectoryReader;
import quell.metadata.Tags;

/** Finds the EXIF of a raw file, wherever its maker keeps it. */
final class RawTags {
    // The description, make, model, date, artist and copyright. The others in a raw file speak of its sensor data.
    private static final Set<Integer> LASTING =
            Set.of(Tags.DESCRIPTION, Tags.MAKE, Tags.MODEL, 306, Tags.ARTIST, 33_432, Tags.XMP, Tags.IPTC);
    // Exposure, aperture, speed, dates, metering, flash and focal length, which TIFF/EP puts in the main directory.
    private static final Set<Integer> OF_THE_SHOT = Set.of(
            33_434, 33_437, 34_850, 34_852, 34_855, 34_858, 34_859, 36_867, 36_868, 37_377, 37_378, 37_379, 37_380,
            37_381, 37_382, 37_383, 37_384, 37_385, 37_386, 37_393, 37_397);
    // The layout of the sensor's colours.
    private static final int CFA_PATTERN = 41_730;
    private static final int SEARCHED = 1 << 20;

    private RawTags() {}

    /** Of the main directory, what says how the shot was taken. {@code converted} is what LibRaw found. */
    static Directory ofShot(Directory own, Directory converted) {
        return ofShot(own.children().isEmpty() && !own.has(Tags.MAKE) ? converted : own);
    }

    private static Directory ofShot(Directory tags) {
        Directory camera = tags.child(Tags.EXIF_DIRECTORY).withoutChildren().without(CFA_PATTERN);
        Directory shot = tags.withoutChildren().keeping(tag -> OF_THE_SHOT.contains(tag) && !camera.has(tag));
        Directory all = camera.isEmpty() ? shot : camera.withAll(shot);
        Directory lasting = tags.keeping(LASTING::contains);
        return all.isEmpty() ? lasting : lasting.withChild(Tags.EXIF_DIRECTORY, all);
    }

    /** The main directory. It may change the bytes. */
    static Directory main(byte[] bytes) {
        Bytes start = Bytes.of(bytes, 0, Math.min(bytes.length, SEARCHED));
        String text = start.latin1();
        if (text.startsWith("II") || text.startsWith("MM")) {
            // Olympus and Panasonic put their own number in a TIFF's head.
            bytes[2] = (byte) (text.startsWith("II") ? 42 : 0);
            bytes[3] = (byte) (text.startsWith("II") ? 0 : 42);
            return first(bytes);
        }
        if (text.startsWith("ftyp", 4)) {
            // Canon's CR3 has a small TIFF for each directory.
            Directory main = after("CMT1", start);
            for (Map.Entry<String, Integer> part : Map.of("CMT2", Tags.EXIF_DIRECTORY, "CMT4", Tags.GPS_DIRECTORY)
                    .entrySet()) {
                Directory child = after(part.getKey(), start);
                main = child.isEmpty() ? main : main.withChild(part.getValue(), child);
            }
            return withCanonNote(main, start);
        }
        // Fujifilm's RAF has them in its preview.
        return after("Exif\0\0", start);
    }

    /** That note counts from the start of its own little TIFF, and stands right after the head. */
    private static Directory withCanonNote(Directory main, Bytes start) {
        int at = start.latin1().indexOf("CMT3");
        if (at < 4 || !main.has(Tags.EXIF_DIRECTORY)) {
            return main;
        }
        Bytes tiff = start.slice(at + 4, at - 4 + start.buffer().getInt(at - 4));
        return main.withChild(
                Tags.EXIF_DIRECTORY, main.child(Tags.EXIF_DIRECTORY).withMakerNoteOf(tiff));
    }

    private static Directory after(String mark, Bytes data) {
        int at = data.latin1().indexOf(mark);
        return at < 0 ? Directory.EMPTY : first(data.from(at + mark.length()).toArray());
    }

    private static Directory first(byte[] tiff) {
        return new DirectoryReader(ByteSource.of(tiff)).next().orElse(Directory.EMPTY);
    }
}
