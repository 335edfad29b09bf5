package quell.io.metadata;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Dots per inch, across and down. */
public record Resolution(double x, double y) {
    public static final double INCHES_A_METRE = 1 / 0.0254;
    public static final double CENTIMETRES_AN_INCH = 2.54;

    private static final double HIGHEST = 4e9;

    /** Null unless both figures are plausible. */
    public static @Nullable Resolution of(double x, double y) {
        return x > 0 && y > 0 && x < HIGHEST && y < HIGHEST ? new Resolution(x, y) : null;
    }

    /** From dots a metre, which cannot hold 300 dpi exactly: a figure that rounding explains is made whole again. */
    public static @Nullable Resolution perMetre(long x, long y) {
        return of(fromMetric(x), fromMetric(y));
    }

    private static double fromMetric(long perMetre) {
        double whole = Math.rint(perMetre / INCHES_A_METRE);
        return Math.abs(whole * INCHES_A_METRE - perMetre) < 1 ? whole : perMetre / INCHES_A_METRE;
    }

    static @Nullable Resolution in(Directory directory) {
        OptionalDouble x = directory.positiveNumber(Tags.X_RESOLUTION);
        OptionalDouble y = directory.positiveNumber(Tags.Y_RESOLUTION);
        long unit = directory.integer(Tags.RESOLUTION_UNIT, 2);
        double scale = unit == 3 ? CENTIMETRES_AN_INCH : 1;
        return unit == 1 ? null : of(x.orElse(0) * scale, y.orElse(x.orElse(0)) * scale);
    }

    Directory addTo(Directory directory) {
        return directory
                .with(Tags.X_RESOLUTION, Directory.RATIONAL, fraction(x))
                .with(Tags.Y_RESOLUTION, Directory.RATIONAL, fraction(y))
                .with(Tags.RESOLUTION_UNIT, Directory.SHORT, 2);
    }

    private static long[] fraction(double value) {
        long denominator = value == Math.rint(value) || value > 400_000 ? 1 : 10_000;
        return new long[] {Math.round(value * denominator), denominator};
    }
}
