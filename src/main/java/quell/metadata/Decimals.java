package quell.metadata;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;

/** Numbers as text metadata has them. */
public final class Decimals {
    private static final MathContext DIGITS = new MathContext(10);

    private Decimals() {}

    /** A finite decimal, or a fraction as in {@code 300/1}. */
    public static OptionalDouble parse(String text) {
        String[] parts = text.strip().split("/", 2);
        try {
            double value = Double.parseDouble(parts[0]) / (parts.length == 2 ? Double.parseDouble(parts[1]) : 1);
            return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
        } catch (NumberFormatException other) {
            return OptionalDouble.empty();
        }
    }

    public static String print(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value).round(DIGITS).stripTrailingZeros().toPlainString()
                : "0";
    }

    /** For people: seven digits at most, with an exponent where there would be a long row of zeros. */
    public static String brief(double value) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        BigDecimal rounded = new BigDecimal(value).round(MathContext.DECIMAL32).stripTrailingZeros();
        return Math.abs(value) >= 1 && Math.abs(value) < 1e10 ? rounded.toPlainString() : rounded.toString();
    }
}
