package quell.io.jpeg;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import quell.io.codec.Decoding;
import quell.metadata.Bytes;
import quell.metadata.Extra;

/**
 * What follows a JPEG's picture: previews, gain and depth maps, further views, a video, Samsung's blocks. Its parts
 * find each other by their distances, so with any that matters it is carried whole or not at all.
 */
final class Trailer {
    private static final String GAIN_MAP_VERSION = "urn:iso:std:iso:ts:21496";
    private static final int PREVIEWS = 1;
    private static final int GAIN_MAPS = 5;
    private static final int HEAD_LENGTH = 8192;
    // Samsung's blocks up to this length are notes on the shot.
    private static final int LONGEST_NOTE = 4096;
    private static final String VIDEO = "motion photo's video";
    private static final Pattern GAIN = Pattern.compile("(?i)hdrgm|gain_?map|" + GAIN_MAP_VERSION);
    private static final Pattern DEPTH = Pattern.compile("(?i)depth|disparity|matte");

    private final Bytes bytes;
    private final BitSet explained = new BitSet();
    private final Set<String> attachments = new LinkedHashSet<>();
    private int views;
    private boolean hasNotes;

    private Trailer(Bytes bytes) {
        this.bytes = bytes;
    }

    static boolean isDescribedBy(Segment segment) {
        return segment.is(Segment.APP2, Segment.PICTURE_INDEX) || segment.is(Segment.APP2, GAIN_MAP_VERSION);
    }

    /** {@code start} is where the bytes stood in their file. */
    static void read(Bytes bytes, int start, List<Segment> segments, Decoding decoding) {
        Trailer trailer = new Trailer(bytes);
        Optional<Segment> index = segments.stream()
                .filter(segment -> segment.is(Segment.APP2, Segment.PICTURE_INDEX))
                .findFirst()
                .map(segment -> new Segment(segment.marker(), PictureIndex.fromTrailer(segment, start)));
        index.ifPresent(segment -> PictureIndex.entries(segment.content()).forEach(trailer::takePicture));
        // Programs that cut the pictures off often leave the index.
        Optional<Segment> liveIndex = index.filter(segment -> !trailer.explained.isEmpty());
        int notesStart = trailer.takeSamsungBlocks();
        trailer.takeUnlisted(decoding.metadata().xmp().latin1());
        if (trailer.attachments.isEmpty()) {
            trailer.keepUnknown(start, segments, decoding);
            if (trailer.hasNotes) {
                decoding.keep(new Extra(Extra.Home.JPEG_TRAILER, "", bytes.from(notesStart), Extra.Role.NOTE, ""));
            }
            return;
        }
        Extra.Role role = trailer.attachments.equals(Set.of(VIDEO)) ? Extra.Role.PLACED : Extra.Role.OVERLAID;
        decoding.keep(
                new Extra(Extra.Home.JPEG_TRAILER, "", bytes, role, String.join(" with the ", trailer.attachments)));
        liveIndex.ifPresent(segment -> decoding.keep(segment.toExtra(Extra.Home.JPEG_INDEX, role, "")));
        segments.stream()
                .filter(segment -> segment.is(Segment.APP2, GAIN_MAP_VERSION))
                .forEach(segment -> decoding.keep(segment.toExtra(Extra.Home.JPEG_SEGMENT, role, "")));
    }

    private void keepUnknown(int start, List<Segment> segments, Decoding decoding) {
        decoding.loseAllButFirst(1 + views, "picture");
        for (int from = explained.nextClearBit(0); from < bytes.length(); ) {
            int to = explained.nextSetBit(from) < 0 ? bytes.length() : explained.nextSetBit(from);
            UnknownData.take(bytes.slice(from, to), start + to, segments, decoding);
            from = explained.nextClearBit(to);
        }
    }

    private void takePicture(PictureIndex.Entry entry) {
        if (entry.start() < 0 || entry.start() >= bytes.length() || entry.length() == 0) {
            return;
        }
        int start = (int) entry.start();
        explained.set(start, (int) Math.min(bytes.length(), start + entry.length()));
        String head = bytes.slice(start, start + (int) Math.min(entry.length(), HEAD_LENGTH))
                .latin1();
        if (entry.type() >> 16 == GAIN_MAPS || GAIN.matcher(head).find()) {
            attachments.add("HDR gain map");
        } else if (DEPTH.matcher(head).find()) {
            attachments.add("depth map");
        } else if (entry.type() >> 16 != PREVIEWS) {
            views++;
        }
    }

    /** The file ends in a list of blocks, each counted back from that list. Returns where the first begins. */
    private int takeSamsungBlocks() {
        ByteBuffer data = bytes.buffer().order(ByteOrder.LITTLE_ENDIAN);
        int end = bytes.length() - 8;
        long list = end < 12 || !bytes.from(end + 4).startsWith("SEFT")
                ? -1
                : end - Integer.toUnsignedLong(data.getInt(end));
        if (list < 0 || !bytes.slice((int) list, (int) list + 4).startsWith("SEFH")) {
            return bytes.length();
        }
        int first = (int) list;
        for (int entry = first + 12; entry + 12 <= end; entry += 12) {
            long start = list - Integer.toUnsignedLong(data.getInt(entry + 4));
            if (start >= 0 && start + 8 <= list) {
                first = Math.min(first, (int) start);
                int nameEnd = (int) start + 8 + Math.min(64, data.getInt((int) start + 4) & 0xFF);
                String name = bytes.slice((int) start + 8, nameEnd).latin1();
                if (name.startsWith("MotionPhoto_Data")) {
                    attachments.add(VIDEO);
                } else if (Integer.toUnsignedLong(data.getInt(entry + 8)) > LONGEST_NOTE) {
                    attachments.add(DEPTH.matcher(name).find() ? "depth map" : "phone's extra picture or sound");
                }
            }
        }
        explained.set(first, bytes.length());
        hasNotes = true;
        return first;
    }

    /** Google's phones list these only in the XMP, if at all. */
    private void takeUnlisted(String xmp) {
        String text = bytes.latin1();
        int video = text.indexOf("ftyp");
        if (video >= 4 && !explained.get(video) && text.startsWith("\0\0", video - 4)) {
            attachments.add(VIDEO);
        }
        int picture = text.indexOf("\377\330\377", explained.nextClearBit(0));
        if (picture >= 0 && !explained.get(picture) && (video < 0 || picture < video)) {
            if (GAIN.matcher(xmp).find()) {
                attachments.add("HDR gain map");
            } else if (DEPTH.matcher(xmp).find()) {
                attachments.add("depth map");
            }
        }
    }
}
