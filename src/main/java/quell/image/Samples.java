package quell.image;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The planes of an image that is deeper than 8 bits: grey, or blue, green and red, and perhaps alpha after them.
 * Unsigned 16-bit samples are shorts, and all others floats. Like a bitmap's pixels, they are written only before they
 * are wrapped.
 */
public final class Samples {
    // Room for kernels that overshoot the last row.
    private static final int SLACK = 64;

    private final Depth depth;
    private final Scale scale;
    private final int colours;
    private final short[][] shorts;
    private final float[][] floats;

    /** One of the two arrays has no planes. */
    public Samples(Depth depth, Scale scale, int colours, short[][] shorts, float[][] floats) {
        this.depth = depth;
        this.scale = scale;
        this.colours = colours;
        this.shorts = shorts;
        this.floats = floats;
    }

    public static Samples blank(Depth depth, Scale scale, int colours, boolean alpha, int length) {
        int planes = colours + (alpha ? 1 : 0);
        boolean isShort = depth == Depth.SHORT;
        return new Samples(
                depth,
                scale,
                colours,
                new short[isShort ? planes : 0][length + SLACK],
                new float[isShort ? 0 : planes][length + SLACK]);
    }

    /** A view of the planes of several, the first {@code colours} of which are colours. */
    public static Samples join(int colours, List<Samples> parts) {
        return new Samples(
                parts.get(0).depth,
                parts.get(0).scale,
                colours,
                parts.stream().flatMap(part -> Arrays.stream(part.shorts)).toArray(short[][]::new),
                parts.stream().flatMap(part -> Arrays.stream(part.floats)).toArray(float[][]::new));
    }

    /** New planes of the same kind. */
    public Samples blank(int length) {
        return blank(depth, scale, colours, hasAlpha(), length);
    }

    public Depth depth() {
        return depth;
    }

    public Scale scale() {
        return scale;
    }

    public Samples withScale(Scale other) {
        return new Samples(depth, other, colours, shorts, floats);
    }

    /** A view of some planes, the first {@code count} of which are colours. */
    public Samples select(int count, int... planes) {
        return new Samples(
                depth,
                scale,
                count,
                Arrays.stream(planes)
                        .filter(plane -> isShort())
                        .mapToObj(plane -> shorts[plane])
                        .toArray(short[][]::new),
                Arrays.stream(planes)
                        .filter(plane -> !isShort())
                        .mapToObj(plane -> floats[plane])
                        .toArray(float[][]::new));
    }

    public int colours() {
        return colours;
    }

    public int planes() {
        return shorts.length + floats.length;
    }

    public boolean hasAlpha() {
        return planes() > colours;
    }

    public boolean isShort() {
        return shorts.length > 0;
    }

    public short[] shorts(int plane) {
        return shorts[plane];
    }

    public float[] floats(int plane) {
        return floats[plane];
    }

    public float get(int plane, int index) {
        return isShort() ? shorts[plane][index] & 0xFFFF : floats[plane][index];
    }

    /** A channel numbered as by {@link Argb#channel}, for which grey serves too. */
    public float colour(int channel, int index) {
        return get(colours == 1 ? 0 : channel, index);
    }

    /** From 0 to 1. */
    public double opacity(int index) {
        return hasAlpha() ? get(colours, index) / depth.opaque() : 1;
    }

    /** Whether a pixel is fully transparent, or is not a finite number. */
    public boolean isVoid(int index) {
        return !(opacity(index) > 0)
                || !Float.isFinite(colour(0, index))
                || !Float.isFinite(colour(1, index))
                || !Float.isFinite(colour(2, index));
    }

    /** Rounds and clamps as the depth needs. */
    public void set(int plane, int index, double value) {
        if (isShort()) {
            shorts[plane][index] = (short) Math.max(0, Math.min(0xFFFF, (int) (value + 0.5)));
        } else {
            floats[plane][index] = (float) depth.nearest(value);
        }
    }

    /** Copies a run of each plane that this has from planes of the same depth. */
    public void copyFrom(Samples source, int from, int to, int count) {
        for (int plane = 0; plane < planes(); plane++) {
            int own = plane < colours ? Math.min(plane, source.colours - 1) : source.colours;
            if (isShort()) {
                System.arraycopy(source.shorts[own], from, shorts[plane], to, count);
            } else {
                System.arraycopy(source.floats[own], from, floats[plane], to, count);
            }
        }
    }

    public void clear(int from, int count) {
        Arrays.stream(shorts).forEach(plane -> Arrays.fill(plane, from, from + count, (short) 0));
        Arrays.stream(floats).forEach(plane -> Arrays.fill(plane, from, from + count, 0));
    }

    /** The pixel that eight bits show for a range. A NaN is black. */
    public int view(int index, Range range) {
        int alpha = hasAlpha() ? Argb.round(255 * opacity(index)) : 255;
        int blue = Argb.round(range.level(get(0, index)));
        return colours == 1
                ? Argb.of(alpha, blue, blue, blue)
                : Argb.of(alpha, Argb.round(range.level(get(2, index))), Argb.round(range.level(get(1, index))), blue);
    }

    Range extentOfShorts(int length) {
        int least = 0xFFFF;
        int most = 0;
        for (int c = 0; c < colours; c++) {
            short[] plane = shorts[c];
            for (int i = 0; i < length; i++) {
                int value = plane[i] & 0xFFFF;
                if (value < least || value > most) {
                    least = Math.min(least, value);
                    most = Math.max(most, value);
                }
            }
        }
        return new Range(least, most);
    }

    /** Without colour planes that only repeat the first, or an alpha that hides nothing. */
    Samples simplest(int length) {
        int kept = colours == 3 && areEqual(0, 1, length) && areEqual(0, 2, length) ? 1 : colours;
        boolean alpha = hasAlpha() && IntStream.range(0, length).anyMatch(i -> opacity(i) != 1);
        return select(
                kept,
                IntStream.range(0, kept + (alpha ? 1 : 0))
                        .map(plane -> plane < kept ? plane : colours)
                        .toArray());
    }

    private boolean areEqual(int first, int second, int length) {
        return isShort()
                ? Arrays.equals(shorts[first], 0, length, shorts[second], 0, length)
                : Arrays.equals(floats[first], 0, length, floats[second], 0, length);
    }
}
