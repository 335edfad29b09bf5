package quell.filter;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Numbers as people type them and as steps print them, whatever the locale. */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?");

    private Numbers() {}

    /** Takes a decimal comma and a typographic minus too, but not NaN, infinity or Java's suffixes. */
    public static OptionalDouble parse(String text) {
        String plain = text.strip().replace(',', '.').replace('−', '-');
        if (!DECIMAL.matcher(plain).matches()) {
            return OptionalDouble.empty();
        }
        // Adding 0 turns −0 into 0.
        double value = Double.parseDouble(plain) + 0.0;
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** The shortest decimal that reads back as {@code value}. */
    public static String format(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** A sample's value, to the seven digits that a float has. */
    public static String brief(double value) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        BigDecimal rounded = new BigDecimal(value, MathContext.DECIMAL32).stripTrailingZeros();
        return value != 0 && (Math.abs(value) >= 1e12 || Math.abs(value) < 1e-9)
                ? rounded.toString()
                : rounded.toPlainString();
    }
}
