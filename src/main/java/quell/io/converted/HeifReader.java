package quell.io.converted;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import quell.image.Bitmap;
import quell.image.Orientation;
import quell.image.Region;
import quell.image.Scale;
import quell.io.codec.BadImageException;
import quell.io.codec.Decoding;
import quell.io.codec.Zlib;
import quell.io.png.ColourChunks;
import quell.io.png.PngReader;
import quell.metadata.Bytes;
import quell.metadata.ColourCodes;
import quell.metadata.ColourProfile;

/**
 * Reads HEIC and AVIF. Converters differ, from version to version, in which metadata they pass on, in whether they turn
 * and crop, and in how they name several pictures. So Quell reads all that from the file itself, and the converter gets
 * a copy in which one plain picture is all there is to do.
 */
public final class HeifReader {
    private static final Set<String> PICTURES =
            Set.of("hvc1", "av01", "avc1", "vvc1", "jpeg", "j2k1", "unci", "grid", "iden", "iovl", "tmap");
    private static final Set<String> TRANSFORMS = Set.of("irot", "imir", "clap");

    private static final ColourCodes SRGB = new ColourCodes(1, ColourCodes.SRGB_TRANSFER, true);
    // The curves of video, which every viewer shows as sRGB's in a still picture.
    private static final Set<Integer> LIKE_SRGB = Set.of(1, ColourCodes.UNSPECIFIED, 6, 14, 15);

    private final Decoding decoding;
    private final HeifItems.Item picture;
    private final List<HeifItems.Item> others;

    private HeifReader(HeifItems items, Decoding decoding) {
        this.decoding = decoding;
        this.picture = items.primary();
        this.others = items.all().stream().filter(item -> !item.equals(picture)).toList();
    }

    /** It changes {@code bytes}. */
    public static Bitmap read(byte[] bytes, boolean isAvif, Decoding decoding) throws IOException {
        String kind = isAvif ? "AVIF" : "HEIC";
        ByteBuffer file = ByteBuffer.wrap(bytes);
        List<IsoBox> boxes = IsoBox.in(file);
        Optional<ByteBuffer> meta = IsoBox.first(boxes, "meta");
        boolean moves = boxes.stream()
                .anyMatch(box -> box.type().equals("moov") || box.type().equals("mpvd"));
        if (meta.isEmpty() && IsoBox.first(boxes, "mini").isPresent()) {
            throw new BadImageException("this " + kind + " file has the compact layout (mif3), which Quell cannot read;"
                    + " convert it to PNG, TIFF or JPEG first");
        }
        if (meta.isEmpty()) {
            throw moves
                    ? new BadImageException("this " + kind + " file holds a film, and no still picture")
                    : BadImageException.cutOff(kind);
        }
        HeifReader reader = new HeifReader(new HeifItems(file, meta.get()), decoding);
        if (moves) {
            decoding.lose("its animation or video was not read");
        }
        reader.admit();
        reader.readMetadata();
        reader.readColour();
        reader.accountForOthers();
        reader.simplify();
        List<Converter> libheif = List.of(Converter.HEIF_DEC, Converter.HEIF_CONVERT, Converter.SIPS);
        List<Converter> converters = Stream.concat(
                        isAvif ? Stream.of(Converter.AVIFDEC) : Stream.empty(), libheif.stream())
                .toList();
        Bytes png = Conversion.of(bytes, kind, kind.toLowerCase(Locale.ROOT), converters, decoding.job())
                .content();
        Decoding converted = decoding.apart();
        converted.noteScale(Scale.upTo(0xFFFF));
        Bitmap stored = PngReader.read(png.toArray(), converted);
        // Some files state their colours only in the coded picture, from which newer converters pass them on.
        ColourCodes.in(converted.metadata())
                .filter(codes ->
                        codes.isHdr() && ColourCodes.in(decoding.metadata()).isEmpty())
                .ifPresent(codes -> ColourChunks.noteCodes(codes, decoding));
        return reader.transformed(stored);
    }

    private void admit() throws BadImageException {
        ByteBuffer size = IsoBox.first(picture.properties(), "ispe").orElseThrow();
        decoding.admit(size.getInt(4), size.getInt(8), Integer.BYTES);
    }

    private void readMetadata() {
        for (HeifItems.Item item : others) {
            if (item.targets("cdsc").isEmpty() || item.targets("cdsc").contains(picture)) {
                if (item.type().equals("Exif") && item.content().length() > Integer.BYTES) {
                    Bytes block = item.content().from(Integer.BYTES);
                    // The offset that comes first is often wrong, so the TIFF head is looked for.
                    Matcher head = Pattern.compile("II\\*\\x00|MM\\x00\\*").matcher(block.latin1());
                    int start = head.find() ? head.start() : 0;
                    decoding.note(known -> known.withExifBlock(block.from(start)));
                } else if (item.type().equals("mime") && item.details().contains("rdf+xml")) {
                    Bytes packet = item.details().matches("(?s).*(deflate|zlib).*")
                            ? Zlib.inflate(item.content())
                            : item.content();
                    decoding.note(known -> known.withXmp(packet));
                }
            }
        }
    }

    /** A picture that is made of tiles may leave its colours to them. */
    private void readColour() {
        Stream<HeifItems.Item> holders = Stream.concat(
                Stream.of(picture), picture.targets("dimg").stream().limit(1));
        List<Bytes> statements = holders.flatMap(item -> item.properties().stream())
                .filter(box -> box.type().equals("colr"))
                .map(box -> IsoBox.rest(box.data()))
                .toList();
        Optional<Bytes> icc = statements.stream()
                .filter(stated -> stated.startsWith("prof") || stated.startsWith("rICC"))
                .findFirst();
        if (icc.isPresent()) {
            ColourProfile profile = decoding.profile(icc.get().from(4));
            decoding.note(known -> known.withProfile(profile));
        }
        statements.stream()
                .filter(stated -> stated.startsWith("nclx") && stated.length() >= 8)
                .findFirst()
                .map(stated -> new ColourCodes(
                        stated.at(5) == ColourCodes.UNSPECIFIED ? SRGB.primaries() : stated.at(5),
                        LIKE_SRGB.contains(stated.at(7)) ? SRGB.transfer() : stated.at(7),
                        true))
                .filter(codes -> codes.isHdr() || (icc.isEmpty() && !codes.equals(SRGB)))
                .ifPresent(codes -> ColourChunks.noteCodes(codes, decoding));
    }

    private void accountForOthers() {
        Set<HeifItems.Item> parts = new HashSet<>(picture.targets("dimg"));
        others.forEach(item -> parts.addAll(item.targets("dimg")));
        long further = 0;
        for (HeifItems.Item item : others) {
            String role = role(item);
            if (item.type().equals("tmap") || role.contains("gainmap")) {
                decoding.lose("its HDR gain map was not read");
            } else if (!role.isEmpty() && !isAlpha(item)) {
                decoding.lose("its depth map or masks were not read");
            } else if (role.isEmpty()
                    && PICTURES.contains(item.type())
                    && !item.isHidden()
                    && !parts.contains(item)
                    && item.targets("thmb").isEmpty()) {
                further++;
            }
        }
        decoding.loseAllButFirst(further + 1, "picture");
    }

    /** What an auxiliary picture is for, or nothing. */
    private static String role(HeifItems.Item item) {
        return IsoBox.first(item.properties(), "auxC")
                .map(box -> IsoBox.rest(box).latin1())
                .orElse("");
    }

    private static boolean isAlpha(HeifItems.Item item) {
        return role(item).contains("auxiliary:alpha") || role(item).contains(":auxid:1");
    }

    private void simplify() {
        picture.drop(TRANSFORMS);
        for (HeifItems.Item item : others) {
            if (isAlpha(item)) {
                item.drop(TRANSFORMS);
            } else if (PICTURES.contains(item.type())) {
                item.hide();
            }
        }
    }

    /**
     * Crops, and leaves the turning to the metadata. EXIF has a say only where the file itself is silent, as older
     * encoders leave it.
     */
    private Bitmap transformed(Bitmap stored) {
        Region kept = stored.bounds();
        Orientation turn = Orientation.UNCHANGED;
        for (IsoBox box : picture.properties()) {
            ByteBuffer data = box.data();
            switch (box.type()) {
                case "irot" -> {
                    for (int quarters = data.get() & 3; quarters > 0; quarters--) {
                        turn = turn.then(Orientation.ROTATE_ANTICLOCKWISE);
                    }
                }
                case "imir" ->
                    turn = turn.then((data.get() & 1) == 0 ? Orientation.FLIP_VERTICAL : Orientation.FLIP_HORIZONTAL);
                case "clap" -> kept = aperture(data, stored.bounds(), turn);
                default -> {}
            }
        }
        if (picture.properties().stream().anyMatch(box -> box.type().matches("irot|imir"))) {
            decoding.noteTurn(turn);
        }
        return stored.crop(kept.isEmpty() ? stored.bounds() : kept);
    }

    /** Four fractions: the size, and how far its centre is from that of the picture as it has been turned so far. */
    private static Region aperture(ByteBuffer data, Region stored, Orientation turn) {
        double[] values = new double[4];
        Arrays.setAll(values, i -> (double) data.getInt(8 * i) / data.getInt(8 * i + 4));
        Region seen = turn.resultBounds(stored);
        Region kept = new Region(
                (int) Math.floor(values[2] + (seen.width() - values[0]) / 2),
                (int) Math.floor(values[3] + (seen.height() - values[1]) / 2),
                (int) Math.round(values[0]),
                (int) Math.round(values[1]));
        return turn.inverse().turned(kept.intersect(seen), seen);
    }
}
