package quell.io.fits;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nom.tam.fits.Fits;
import nom.tam.fits.FitsException;
import nom.tam.image.compression.hdu.CompressedImageHDU;
import nom.tam.util.FitsOutputStream;
import quell.disk.ByteSource;
import quell.engine.Memory;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Region;
import quell.io.codec.BadImageException;
import quell.io.codec.Decoding;
import quell.io.codec.NumberType;
import quell.io.codec.PlaneLayout;
import quell.io.codec.RecordCards;
import quell.metadata.Bytes;
import quell.metadata.Extra;
import quell.metadata.Provenance;
import quell.metadata.Tags;

/** A FITS file's first image. Plain pages are read as they are needed; a tile-compressed image is unpacked at once. */
final class FitsFile {
    static final RecordCards HISTORY = new RecordCards("HISTORY ");
    static final String BEFORE = "before";
    static final String AFTER = "after";

    private static final int MOST_HEADER_BLOCKS = 3000;
    private static final int MOST_PAGES = 1_000_000;
    private static final String OF_THE_TABLE = "BITPIX|NAXIS\\d*|TFIELDS|T(TYPE|FORM|UNIT|SCAL|ZERO|NULL)\\d+|THEAP"
            + "|Z(IMAGE|CMPTYPE|BITPIX|NAXIS\\d*|TILE\\d+"
            + "|NAME\\d+|VAL\\d+|MASKCMP|SIMPLE|TENSION|EXTEND|BLOCKED"
            + "|PCOUNT|GCOUNT|HECKSUM|DATASUM|QUANTIZ|DITHER0|BLANK|SCALE|ZERO)";
    // A logger that nobody holds forgets its level.
    private static final Logger LOGGER = Logger.getLogger("nom.tam");

    static {
        LOGGER.setLevel(Level.OFF);
    }

    private final Cards header;
    private final ByteSource data;
    private final long start;
    private final PlaneLayout layout;
    private final Axes axes;
    private final Provenance recorded;
    private final List<Extra> extras = new ArrayList<>();
    private final List<String> losses = new ArrayList<>();

    FitsFile(ByteSource file, Decoding decoding) throws IOException {
        long unit = 0;
        int number = 0;
        Cards found = header(file, 0);
        long first = found.blocks().length;
        for (; !holdsImage(found); number++) {
            unit = first + dataLength(found) + Cards.padding(dataLength(found));
            if (unit >= file.size()
                    || !Bytes.of(file.read(unit, (int) Math.min(8, file.size() - unit)))
                            .startsWith("XTENSION")) {
                throw unit > file.size() + Cards.BLOCK
                        ? BadImageException.cutOff("FITS")
                        : new BadImageException("this FITS file holds no image, only tables or headers");
            }
            found = header(file, unit);
            first = unit + found.blocks().length;
        }
        boolean isPacked = found.text("ZIMAGE").equals("T");
        List<Integer> lengths = lengths(found, isPacked ? "Z" : "");
        int bits = (int) found.integer(isPacked ? "ZBITPIX" : "BITPIX", 0);
        int channels = lengths.size() > 2 && lengths.get(2) == 3 ? 3 : 1;
        Region size = Region.ofSize(lengths.get(0), lengths.size() > 1 ? lengths.get(1) : 1);
        layout = new PlaneLayout(size, channels, type(bits), ByteOrder.BIG_ENDIAN, isBottomUp(found));
        double pages = lengths.stream().skip(2).mapToDouble(length -> length).reduce(1, (a, b) -> a * b) / channels;
        if (pages > MOST_PAGES) {
            throw new BadImageException(
                    "this FITS file has more than a million pages, which is the most that Quell opens");
        }
        decoding.admit(
                size.width(),
                size.height(),
                isPacked
                        ? (int) Math.min(
                                1 << 30, 3 * pages * channels * layout.type().bytes())
                        : 4);
        long end = first + dataLength(found);
        if (end > file.size()) {
            throw BadImageException.cutOff("FITS");
        }
        axes = Axes.pages((int) pages, true);
        data = isPacked ? unpacked(file, end, number) : file;
        start = isPacked ? 0 : first;
        header = found;
        if (isPacked) {
            header.remove(OF_THE_TABLE);
            header.set("NAXIS", lengths.size());
            IntStream.range(0, lengths.size()).forEach(axis -> header.set("NAXIS" + (axis + 1), lengths.get(axis)));
        }
        recorded = HISTORY.read(header.all());
        header.all().removeIf(HISTORY::isOwn);
        extras.add(new Extra(Extra.Home.FITS, Extra.HEADER, header.bytes(), Extra.Role.NOTE, "FITS header"));
        keepOthers(file, BEFORE, 0, unit);
        keepOthers(file, AFTER, end + Cards.padding(end), file.size());
        BayerPattern.of(header, layout).ifPresent(extras::add);
    }

    static boolean isBottomUp(Cards header) {
        return !header.text("ROWORDER").equalsIgnoreCase("TOP-DOWN");
    }

    private static Cards header(ByteSource file, long from) throws BadImageException {
        StringBuilder text = new StringBuilder();
        for (int block = 0; block < MOST_HEADER_BLOCKS; block++) {
            if (from + text.length() + Cards.BLOCK > file.size()) {
                throw BadImageException.cutOff("FITS");
            }
            String next = Bytes.of(file.read(from + text.length(), Cards.BLOCK)).latin1();
            text.append(next);
            if (new Cards(next).all().size() < Cards.BLOCK / Cards.LENGTH) {
                return new Cards(text.toString());
            }
        }
        throw BadImageException.damaged("FITS", "its header has no end");
    }

    private static List<Integer> lengths(Cards header, String prefix) {
        return IntStream.rangeClosed(1, (int) Math.min(999, header.integer(prefix + "NAXIS", 0)))
                .mapToObj(axis ->
                        (int) Math.max(0, Math.min(Integer.MAX_VALUE, header.integer(prefix + "NAXIS" + axis, 0))))
                .toList();
    }

    private static boolean holdsImage(Cards header) {
        List<Integer> lengths = lengths(header, header.text("ZIMAGE").equals("T") ? "Z" : "");
        return (header.text("ZIMAGE").equals("T") || header.text("XTENSION").matches("|IMAGE|IUEIMAGE"))
                && !lengths.isEmpty()
                && !lengths.contains(0);
    }

    private static long dataLength(Cards header) {
        List<Integer> lengths = lengths(header, "");
        // The first length is 0 in the old layout of random groups.
        double count = lengths.stream()
                .skip(header.has("GROUPS") ? 1 : 0)
                .mapToDouble(length -> length)
                .reduce(lengths.isEmpty() ? 0 : 1, (a, b) -> a * b);
        return (long) Math.max(
                0,
                Math.min(
                        1e18,
                        Math.abs(header.number("BITPIX", 8))
                                / 8
                                * header.number("GCOUNT", 1)
                                * (header.number("PCOUNT", 0) + count)));
    }

    private static NumberType type(int bits) throws BadImageException {
        return switch (bits) {
            case 8 -> NumberType.UNSIGNED_8;
            case 16 -> NumberType.SIGNED_16;
            case 32 -> NumberType.SIGNED_32;
            case 64 -> NumberType.SIGNED_64;
            case -32 -> NumberType.FLOAT_32;
            case -64 -> NumberType.FLOAT_64;
            default -> throw BadImageException.damaged("FITS", "its BITPIX is " + bits);
        };
    }

    private static ByteSource unpacked(ByteSource file, long end, int number) throws IOException {
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        byte[] content = Arrays.copyOf(file.read(0, Math.toIntExact(end)), Math.toIntExact(end + Cards.padding(end)));
        try (Fits fits = new Fits(new ByteArrayInputStream(content));
                FitsOutputStream out = new FitsOutputStream(plain)) {
            ((CompressedImageHDU) fits.getHDU(number)).asImageHDU().getData().write(out);
        } catch (FitsException unknown) {
            throw BadImageException.damaged("FITS", "its tiles cannot be unpacked; try funpack");
        }
        return ByteSource.of(plain.toByteArray());
    }

    private void keepOthers(ByteSource file, String key, long from, long to) {
        if (to - from > Math.min(1 << 30, Memory.Share.SELECTIONS.bytes() * 3)) {
            losses.add("the FITS file's other extensions are too large for the memory, and were not read");
        } else if (to > from) {
            extras.add(new Extra(
                    Extra.Home.FITS,
                    key,
                    Bytes.of(file.read(from, (int) (to - from))),
                    Extra.Role.NOTE,
                    "other FITS extensions"));
        }
    }

    Axes axes() {
        return axes;
    }

    /** Whole numbers stay so if they are only offset into the unsigned range. Any other scaling gives floats. */
    Bitmap read(int index, Decoding decoding) throws IOException {
        double scale = header.number("BSCALE", 1);
        double zero = header.number("BZERO", 0);
        Depth depth = Stream.of(Depth.values())
                .filter(own -> scale == 1 && FitsWriter.typeOf(own) == layout.type() && FitsWriter.zeroOf(own) == zero)
                .findFirst()
                .orElse(Depth.FLOAT);
        boolean hasBlank = header.has("BLANK") && layout.type().compareTo(NumberType.FLOAT_16) < 0;
        double blank = hasBlank ? header.number("BLANK", Double.NaN) : Double.NaN;
        extras.forEach(decoding::keep);
        losses.forEach(decoding::lose);
        decoding.noteRecord(recorded);
        if (hasBlank && depth != Depth.FLOAT) {
            decoding.note(known ->
                    known.withExif(known.exif().withText(Tags.GDAL_NO_DATA, Long.toString((long) (blank + zero)))));
        }
        return layout.read(
                data,
                start + index * layout.bytes(),
                depth,
                stored -> stored == blank && depth == Depth.FLOAT ? Double.NaN : zero + scale * stored,
                decoding);
    }
}
