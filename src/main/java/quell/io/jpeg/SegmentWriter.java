package quell.io.jpeg;

import static quell.io.jpeg.Segment.APP1;
import static quell.io.jpeg.Segment.LONGEST;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import quell.metadata.Bytes;
import quell.metadata.DirectoryWriter;
import quell.metadata.ExtendedXmp;
import quell.metadata.Extra;
import quell.metadata.Metadata;
import quell.metadata.PhotoshopResources;
import quell.metadata.Resolution;

/** Makes a JPEG's leading segments from metadata. */
final class SegmentWriter {
    private static final int MOST_PROFILE_PARTS = 255;

    private final List<Segment> segments = new ArrayList<>();
    private final Consumer<String> losses;

    private SegmentWriter(Consumer<String> losses) {
        this.losses = losses;
    }

    /** Tells {@code losses} of whatever is too large for a segment. */
    static List<Segment> write(Metadata metadata, Consumer<String> losses) {
        SegmentWriter writer = new SegmentWriter(losses);
        writer.segments.add(jfif(metadata.resolution()));
        writer.addExif(metadata.withCentredChroma());
        writer.addXmp(metadata.xmp());
        Optional.ofNullable(metadata.profile()).ifPresent(profile -> writer.addProfile(profile.bytes()));
        writer.addInParts(
                Segment.APP13,
                PhotoshopResources.write(metadata, metadata.iptc()),
                LONGEST - Segment.PHOTOSHOP.length(),
                start -> Bytes.ofLatin1(Segment.PHOTOSHOP));
        metadata.extras(Extra.Home.COMMENT)
                .forEach(comment -> writer.add(Segment.COMMENT, "", comment.content(), "comment"));
        metadata.extras(Extra.Home.JPEG_SEGMENT).forEach(extra -> writer.segments.add(Segment.of(extra)));
        return writer.segments;
    }

    static Segment jfif(@Nullable Resolution resolution) {
        Optional<Resolution> dpi = Optional.ofNullable(resolution)
                .flatMap(Resolution::dpi)
                .filter(inches -> Math.min(inches.x(), inches.y()) >= 1 && Math.max(inches.x(), inches.y()) <= 0xFFFF);
        int[] density = dpi.map(inches -> new int[] {(int) Math.round(inches.x()), (int) Math.round(inches.y())})
                .orElse(
                        resolution == null || resolution.x() == resolution.y()
                                ? new int[] {1, 1}
                                : new Resolution(resolution.x(), resolution.y(), Resolution.Unit.NONE).metric(0xFFFF));
        ByteBuffer fields = ByteBuffer.allocate(9).putShort((short) 0x0102).put((byte) (dpi.isPresent() ? 1 : 0));
        fields.putShort((short) density[0]).putShort((short) density[1]);
        return new Segment(Segment.APP0, Bytes.ofLatin1(Segment.JFIF).plus(Bytes.of(fields.array())));
    }

    private void addExif(Metadata metadata) {
        Resolution resolution = metadata.resolution();
        // JFIF holds only whole dots an inch.
        boolean forResolution = metadata.exif().isEmpty()
                && resolution != null
                && resolution
                        .dpi()
                        .filter(dpi -> dpi.x() % 1 != 0 || dpi.y() % 1 != 0 || Math.max(dpi.x(), dpi.y()) > 0xFFFF)
                        .isPresent();
        Bytes exif = forResolution ? DirectoryWriter.block(metadata.tags()) : metadata.exifBlock();
        if (Segment.EXIF.length() + exif.length() > LONGEST) {
            exif = metadata.withoutMakerNote().exifBlock();
            if (Segment.EXIF.length() + exif.length() <= LONGEST) {
                losses.accept("the camera's maker note is too large for JPEG, so it was left out");
            }
        }
        add(APP1, Segment.EXIF, exif, "EXIF data");
    }

    private void addXmp(Bytes packet) {
        int room = LONGEST - Segment.XMP.length();
        Optional<ExtendedXmp> split = packet.length() > room ? ExtendedXmp.split(packet, room) : Optional.empty();
        add(APP1, Segment.XMP, split.map(ExtendedXmp::main).orElse(packet), "XMP data");
        split.ifPresent(parts -> {
            Bytes name = Bytes.ofLatin1(Segment.EXTENDED_XMP + parts.digest());
            addInParts(
                    APP1,
                    parts.extension(),
                    LONGEST - name.length() - 8,
                    start -> name.plus(Bytes.of(ByteBuffer.allocate(8)
                            .putInt(parts.extension().length())
                            .putInt(start)
                            .array())));
        });
    }

    private void addProfile(Bytes profile) {
        int partLength = LONGEST - Segment.ICC.length() - 2;
        int parts = (profile.length() + partLength - 1) / partLength;
        if (parts > MOST_PROFILE_PARTS) {
            losses.accept("the colour profile is too large for JPEG, so it was left out");
        } else {
            addInParts(
                    Segment.APP2,
                    profile,
                    partLength,
                    start -> Bytes.ofLatin1(Segment.ICC + (char) (start / partLength + 1) + (char) parts));
        }
    }

    private void addInParts(int marker, Bytes content, int partLength, IntFunction<Bytes> prefixAt) {
        for (int start = 0; start < content.length(); start += partLength) {
            segments.add(new Segment(marker, prefixAt.apply(start).plus(content.slice(start, start + partLength))));
        }
    }

    private void add(int marker, String prefix, Bytes content, String name) {
        if (prefix.length() + content.length() > LONGEST) {
            losses.accept("the " + name + " is too large for JPEG, so it was left out");
        } else if (!content.isEmpty()) {
            segments.add(new Segment(marker, Bytes.ofLatin1(prefix).plus(content)));
        }
    }
}
