package quell.metadata;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import quell.image.Argb;
import quell.image.Bitmap;

/**
 * A lab file's lookup table: the colours in which its counts are shown, from the display's black to its white. It is
 * no part of the samples, and travels among the extras.
 *
 * @param map TIFF's 256 reds, greens and blues as big-endian shorts; empty for a ramp of greys
 * @param whiteIsZero whether that ramp falls. A map overrules it, as in ImageJ
 */
public record ColourTable(Bytes map, boolean whiteIsZero) {
    public static final int LEVELS = 256;

    private static final int WHITE_IS_ZERO = 0;
    private static final int BLACK_IS_ZERO = 1;
    private static final int PALETTE = 3;

    /** A hyperstack has one table in its tags, and one for each channel elsewhere. */
    public enum Owner {
        CHANNEL,
        PAGE
    }

    /** The table in a grey or palette page's tags. */
    public static Optional<ColourTable> in(Directory page) {
        long photometric = page.integer(Tags.PHOTOMETRIC, BLACK_IS_ZERO);
        long[] entries = page.integers(Tags.COLOUR_MAP);
        boolean isOneValue = photometric <= BLACK_IS_ZERO || photometric == PALETTE;
        if (!isOneValue || page.integer(Tags.BITS_PER_SAMPLE, 1) < Byte.SIZE) {
            return Optional.empty();
        }
        if (entries.length == 3 * LEVELS) {
            return Optional.of(of(i -> (int) entries[i], photometric == WHITE_IS_ZERO));
        }
        return photometric == WHITE_IS_ZERO ? Optional.of(new ColourTable(Bytes.EMPTY, true)) : Optional.empty();
    }

    /** From 256 reds, greens and blues of eight bits. */
    static ColourTable ofBytes(IntUnaryOperator entry) {
        return of(i -> entry.applyAsInt(i) * 257, false);
    }

    private static ColourTable of(IntUnaryOperator entry, boolean whiteIsZero) {
        ByteBuffer map = ByteBuffer.allocate(3 * LEVELS * Short.BYTES);
        IntStream.range(0, 3 * LEVELS).forEach(i -> map.putShort((short) entry.applyAsInt(i)));
        return new ColourTable(Bytes.of(map.array()), whiteIsZero);
    }

    public static Optional<ColourTable> of(Metadata metadata, Owner owner) {
        return metadata.extras(Extra.Home.COLOUR_TABLE).stream()
                .filter(extra -> extra.key().equals(owner.name()))
                .findFirst()
                .map(extra ->
                        new ColourTable(extra.content().from(1), extra.content().at(0) == 1));
    }

    /** The table through which an image is shown, unless that changes nothing. */
    public static Optional<ColourTable> showing(Bitmap image, Metadata metadata) {
        return of(metadata, Owner.CHANNEL)
                .or(() -> of(metadata, Owner.PAGE))
                .filter(table -> image.isGrey()
                        && IntStream.range(0, LEVELS).anyMatch(level -> table.colour(level) != Argb.grey(level)));
    }

    public Extra toExtra(Owner owner) {
        Bytes content = Bytes.of(new byte[] {(byte) (whiteIsZero ? 1 : 0)}).plus(map);
        return new Extra(Extra.Home.COLOUR_TABLE, owner.name(), content, Extra.Role.LOOK, "");
    }

    /** A page's tags saying that its samples are plain grey. */
    public static Directory without(Directory page) {
        return page.without(Tags.COLOUR_MAP).with(Tags.PHOTOMETRIC, Directory.SHORT, BLACK_IS_ZERO);
    }

    /** The reverse. Like ImageJ, it calls only plain bytes a palette, as a deeper one would need an entry a value. */
    public Directory addTo(Directory grey) {
        long[] entries = new long[map.length() / Short.BYTES];
        Arrays.setAll(entries, i -> map.buffer().getChar(i * Short.BYTES));
        boolean isPalette = !map.isEmpty()
                && grey.integer(Tags.BITS_PER_SAMPLE, 1) == Byte.SIZE
                && grey.integer(Tags.SAMPLES_PER_PIXEL, 1) == 1;
        return grey.with(Tags.COLOUR_MAP, Directory.SHORT, entries)
                .with(
                        Tags.PHOTOMETRIC,
                        Directory.SHORT,
                        isPalette ? PALETTE : whiteIsZero ? WHITE_IS_ZERO : BLACK_IS_ZERO);
    }

    /** The opaque pixel for a level from 0 to 255. */
    public int colour(int level) {
        return map.isEmpty()
                ? Argb.grey(whiteIsZero ? 255 - level : level)
                : Argb.of(255, map.at(2 * level), map.at(2 * (LEVELS + level)), map.at(2 * (2 * LEVELS + level)));
    }

    /** A grey image of eight bits as it looks. */
    public Bitmap apply(Bitmap grey) {
        int[] colours = IntStream.range(0, LEVELS).map(this::colour).toArray();
        int[] pixels = grey.pixels().clone();
        Arrays.setAll(pixels, i -> colours[Argb.blue(pixels[i])] & (pixels[i] | Argb.COLOUR));
        return Bitmap.wrap(grey.width(), grey.height(), pixels);
    }
}
