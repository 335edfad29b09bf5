package quell.io.jpeg;

import static quell.io.jpeg.Segment.APP0;
import static quell.io.jpeg.Segment.APP1;
import static quell.io.jpeg.Segment.APP13;
import static quell.io.jpeg.Segment.APP2;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import quell.io.codec.Decoding;
import quell.metadata.Bytes;
import quell.metadata.ExtendedXmp;
import quell.metadata.Extra;
import quell.metadata.Metadata;
import quell.metadata.PhotoshopResources;
import quell.metadata.Resolution;

/** Accounts for each segment of a JPEG: it becomes metadata, is known to be stale, or is reported as lost. */
final class SegmentReader {
    private static final int DIGEST_LENGTH = 32;
    private static final int LONGEST_NAME = 24;
    // Previews, and what says how the old pixels were coded.
    private static final Pattern STALE = Pattern.compile("JFXX\0|AVI1|Adobe(?!_Photoshop)|FPXR\0|PREVIEW");
    // Cameras' notes on the shot, which hold no positions in the file.
    private static final Pattern NOTES =
            Pattern.compile("(?is)GoPro\0|RMETA\0|Meta\0|\\[picture info]|OLYMPUS|SEIKO EPSON"
                    + "|NIKON|UNICODE\0|Media Jukebox|II.{4}HEAPJPGM");
    // The same, but of no use to anyone but their maker.
    private static final Pattern HOUSEKEEPING =
            Pattern.compile("(?is)AROT\0|.?Qualcomm Camera|ssuniqueid|EPPIM\0|HUAWEI|DJI-DBG|PrintIM\0|SCALADO|AMPF");
    private static final String DUCKY = "Ducky";
    private static final int DUCKY_QUALITY = 1;

    private final Decoding decoding;
    private final SortedMap<Integer, Bytes> profileParts = new TreeMap<>();
    private final Map<String, SortedMap<Integer, Bytes>> extensions = new LinkedHashMap<>();
    private Metadata found = Metadata.NONE;
    private @Nullable Resolution jfif;
    private Bytes resources = Bytes.EMPTY;

    private SegmentReader(Decoding decoding) {
        this.decoding = decoding;
    }

    static void read(JpegLayout layout, byte[] bytes, Decoding decoding) {
        List<Segment> segments = new ArrayList<>(layout.segments());
        int end = layout.end(bytes, segments::add);
        SegmentReader reader = new SegmentReader(decoding);
        segments.forEach(reader::take);
        decoding.note(none -> reader.finish());
        Trailer.read(Bytes.of(bytes, end, bytes.length), end, segments, decoding);
    }

    private void take(Segment segment) {
        Bytes content = segment.content();
        if (segment.marker() == Segment.QUANTISATION || segment.isFrame()) {
            found = found.withExtra(segment.toExtra(Extra.Home.JPEG_CODING, Extra.Role.LOOK, ""));
        } else if (segment.marker() < APP0 || Trailer.isDescribedBy(segment) || content.isPadding()) {
            return;
        } else if (segment.isJfif()) {
            jfif = content.length() < 12 ? null : resolution(content);
        } else if (segment.is(APP1, "Exif\0") && found.exif().isEmpty()) {
            found = found.withExifBlock(content);
        } else if (segment.is(APP1, Segment.XMP)) {
            Bytes packet = content.from(Segment.XMP.length());
            found = found.xmp().isEmpty() ? found.withXmp(packet) : joined(packet, "a second XMP packet");
        } else if (segment.is(APP1, Segment.EXTENDED_XMP)
                && content.length() > Segment.EXTENDED_XMP.length() + DIGEST_LENGTH + 8) {
            Bytes part = content.from(Segment.EXTENDED_XMP.length());
            extensions
                    .computeIfAbsent(part.slice(0, DIGEST_LENGTH).latin1(), digest -> new TreeMap<>())
                    .put(part.buffer().getInt(DIGEST_LENGTH + 4), part.from(DIGEST_LENGTH + 8));
        } else if (segment.is(APP2, Segment.ICC) && content.length() > Segment.ICC.length()) {
            profileParts.merge(content.at(Segment.ICC.length()), content.from(Segment.ICC.length() + 2), Bytes::plus);
        } else if (segment.is(APP13, Segment.PHOTOSHOP)) {
            resources = resources.plus(content.from(Segment.PHOTOSHOP.length()));
        } else if (segment.marker() == Segment.COMMENT) {
            found = found.withExtra(Extra.comment(content));
        } else {
            takeOther(segment, content.slice(0, LONGEST_NAME).latin1());
        }
    }

    private void takeOther(Segment segment, String start) {
        if (NOTES.matcher(start).lookingAt()) {
            keep(segment, Extra.Role.NOTE, "camera's or program's own notes");
        } else if (HOUSEKEEPING.matcher(start).lookingAt()) {
            keep(segment, Extra.Role.NOTE, "");
        } else if (start.startsWith(DUCKY)) {
            takeDucky(segment);
        } else if (segment.is(APP0 + 11, "JP")) {
            decoding.lose("the Content Credentials were left out, since their signature holds only for the old file");
        } else if (segment.is(APP1, "FLIR\0")) {
            keep(segment, Extra.Role.PLACED, "thermal camera's record of temperatures");
        } else if (segment.is(APP1, "Exif\0")) {
            decoding.lose("a further EXIF block was not read");
        } else if (!STALE.matcher(start).lookingAt()) {
            String name = start.replaceFirst("(?s)[^ -~].*", "").strip();
            // It might speak of places in the picture, or show what a crop has cut away.
            keep(
                    segment,
                    Extra.Role.PLACED,
                    "APP" + (segment.marker() - APP0) + " segment" + (name.length() < 3 ? "" : " (" + name + ")"));
        }
    }

    private void keep(Segment segment, Extra.Role role, String name) {
        found = found.withExtra(segment.toExtra(Extra.Home.JPEG_SEGMENT, role, name));
    }

    /** Save for Web's records, each a kind, a length and a value. The old quality is stale. */
    private void takeDucky(Segment segment) {
        Bytes records = Bytes.EMPTY;
        for (Bytes rest = segment.content().from(DUCKY.length());
                rest.length() >= 4 && rest.buffer().getChar() != 0; ) {
            int end = 4 + rest.buffer().getChar(2);
            if (rest.buffer().getChar() != DUCKY_QUALITY && !rest.slice(8, end).isPadding()) {
                records = records.plus(rest.slice(0, end));
            }
            rest = rest.from(end);
        }
        if (!records.isEmpty()) {
            Bytes content = Bytes.ofLatin1(DUCKY).plus(records).plus(Bytes.of(new byte[2]));
            keep(
                    new Segment(segment.marker(), content.slice(0, Segment.LONGEST)),
                    Extra.Role.NOTE,
                    "Save for Web's copyright or comment");
        }
    }

    private static @Nullable Resolution resolution(Bytes jfif) {
        int x = jfif.buffer().getChar(8);
        int y = jfif.buffer().getChar(10);
        return jfif.at(7) == 0
                ? Resolution.ofProportions(x, y)
                : Resolution.of(x, y, jfif.at(7) == 2 ? Resolution.Unit.CENTIMETRE : Resolution.Unit.INCH);
    }

    private Metadata joined(Bytes more, String name) {
        Optional<Bytes> whole = ExtendedXmp.join(found.xmp(), more);
        if (whole.isEmpty()) {
            decoding.lose(name + " is damaged, and was not read");
        }
        return whole.map(found::withXmp).orElse(found);
    }

    private Metadata finish() {
        String main = found.xmp().latin1();
        extensions.forEach((digest, parts) -> {
            if (main.contains(digest)) {
                found = joined(concatenated(parts), "the extended XMP");
            } else {
                decoding.lose("extended XMP that nothing refers to was not read");
            }
        });
        Metadata whole = PhotoshopResources.read(found.withStatedResolution(jfif), resources);
        return profileParts.isEmpty() ? whole : whole.withProfile(decoding.profile(concatenated(profileParts)));
    }

    private static Bytes concatenated(SortedMap<Integer, Bytes> parts) {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        parts.values().forEach(part -> whole.writeBytes(part.toArray()));
        return Bytes.of(whole.toByteArray());
    }
}
