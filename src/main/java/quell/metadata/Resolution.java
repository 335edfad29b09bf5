package quell.metadata;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import quell.image.Mapping;

/** Pixels a unit, across and down. The file's unit is kept, since ImageJ names it again in its description. */
public record Resolution(double x, double y, Unit unit) {
    private static final double INCHES_A_METRE = 1 / 0.0254;
    private static final double HIGHEST = 4e9;
    private static final int LONGEST_EXPANSION = 40;

    /** In the order of TIFF's codes, from 1. */
    public enum Unit {
        /** Only the pixels' proportions are known, or a description names the unit. */
        NONE,
        INCH,
        CENTIMETRE
    }

    /** Null unless both figures are plausible. */
    public static @Nullable Resolution of(double x, double y, Unit unit) {
        return x > 1 / HIGHEST && y > 1 / HIGHEST && x < HIGHEST && y < HIGHEST ? new Resolution(x, y, unit) : null;
    }

    /** From dots a metre, which cannot hold 300 dpi exactly: a figure that rounding explains is made whole again. */
    public static @Nullable Resolution perMetre(long x, long y) {
        return of(fromMetric(x), fromMetric(y), Unit.INCH);
    }

    /** Null for square pixels, which need no saying. */
    public static @Nullable Resolution ofProportions(long x, long y) {
        return x == y ? null : of((double) x, (double) y, Unit.NONE);
    }

    private static double fromMetric(long perMetre) {
        double whole = Math.rint(perMetre / INCHES_A_METRE);
        return Math.abs(whole * INCHES_A_METRE - perMetre) < 1 ? whole : perMetre / INCHES_A_METRE;
    }

    static @Nullable Resolution in(Directory directory) {
        double x = directory.positiveNumber(Tags.X_RESOLUTION).orElse(0);
        double y = directory.positiveNumber(Tags.Y_RESOLUTION).orElse(x);
        long code = directory.integer(Tags.RESOLUTION_UNIT, 2);
        Unit unit = code == 1 ? Unit.NONE : code == 3 ? Unit.CENTIMETRE : Unit.INCH;
        return unit == Unit.NONE && x == 1 && y == 1 && !ImageJ.describes(directory) ? null : of(x, y, unit);
    }

    /** The same in dots an inch, if it has a unit. */
    public Optional<Resolution> dpi() {
        double scale = unit == Unit.CENTIMETRE ? 2.54 : 1;
        return unit == Unit.NONE ? Optional.empty() : Optional.of(new Resolution(x * scale, y * scale, Unit.INCH));
    }

    /** Across and down as whole numbers up to {@code most}: dots a metre, or proportions where there is no unit. */
    public int[] metric(int most) {
        double scale =
                unit == Unit.NONE ? Math.min(most, 60_000) / Math.max(x, y) : unit == Unit.INCH ? INCHES_A_METRE : 100;
        return DoubleStream.of(x, y)
                .mapToInt(value -> (int) Math.max(1, Math.min(most, value * scale + 0.5)))
                .toArray();
    }

    /** Whether this is what programs write when they do not know. */
    public boolean isPlaceholder() {
        return x == y && (x == 1 || (unit == Unit.INCH && (x == 72 || x == 96)));
    }

    public @Nullable Resolution following(Mapping mapping) {
        return of(tidy(1 / mapping.pixelWidth(1 / x, 1 / y)), tidy(1 / mapping.pixelHeight(1 / x, 1 / y)), unit);
    }

    /** Without the rounding errors that would make 98 come back from a turn as 97.99999999999999. */
    private static double tidy(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value).round(new MathContext(12)).doubleValue()
                : 0;
    }

    Directory addTo(Directory directory) {
        return directory
                .with(Tags.X_RESOLUTION, Directory.RATIONAL, fraction(x))
                .with(Tags.Y_RESOLUTION, Directory.RATIONAL, fraction(y))
                .with(Tags.RESOLUTION_UNIT, Directory.SHORT, unit == Unit.NONE ? 1 : unit == Unit.INCH ? 2 : 3);
    }

    /** A numerator and a denominator of 31 bits, by continued fractions. */
    public static long[] fraction(double value) {
        long[] before = {1, 0};
        long[] best = {(long) value, 1};
        double rest = value % 1;
        for (int i = 0; i < LONGEST_EXPANSION && Math.abs((double) best[0] / best[1] - value) > 1e-11 * value; i++) {
            double whole = Math.floor(1 / rest);
            if (whole * Math.max(best[0], best[1]) + Math.max(before[0], before[1]) > Integer.MAX_VALUE) {
                break;
            }
            long term = (long) whole;
            long[] next = {term * best[0] + before[0], term * best[1] + before[1]};
            before = best;
            best = next;
            rest = 1 / rest - whole;
        }
        return best;
    }
}
