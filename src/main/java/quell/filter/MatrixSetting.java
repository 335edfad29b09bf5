package quell.filter;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** A kernel, written as {@code 1,2,1;2,4,2;1,2,1}. The comma parts values here, so decimals take a point. */
public final class MatrixSetting extends Setting<Matrix> {
    public static final int LONGEST_SIDE = 31;

    // Floats keep sums of such weights within a grey level.
    private static final double LARGEST_WEIGHT = 1e6;

    private final String initial;

    public MatrixSetting(String name, String label, String initial, String help) {
        super(name, label, help);
        this.initial = initial;
    }

    @Override
    public Matrix defaultValue() {
        return parse(initial, warning -> {});
    }

    @Override
    public String allowed() {
        return "rows of numbers, as in 1,2,1;2,4,2;1,2,1, with odd sides up to " + LONGEST_SIDE;
    }

    @Override
    public Matrix parse(String text, Consumer<String> warnings) {
        List<List<Double>> rows = Arrays.stream(text.replaceFirst(";$", "").split(";", -1))
                .map(row -> Arrays.stream(row.split(",", -1)).map(this::weight).toList())
                .toList();
        Matrix matrix = new Matrix(rows);
        if (rows.stream().anyMatch(row -> row.size() != matrix.width())) {
            throw new InvalidStepException("every row of " + name() + " must have the same number of values");
        }
        if (matrix.width() % 2 == 0
                || matrix.height() % 2 == 0
                || Math.max(matrix.width(), matrix.height()) > LONGEST_SIDE) {
            throw new InvalidStepException(name() + " must have odd sides up to " + LONGEST_SIDE + ", not "
                    + matrix.width() + "×" + matrix.height());
        }
        return matrix;
    }

    private double weight(String text) {
        OptionalDouble weight = Numbers.parse(text);
        if (weight.isEmpty() || Math.abs(weight.getAsDouble()) > LARGEST_WEIGHT) {
            throw new InvalidStepException(
                    "each value of " + name() + " must be a number from -1000000 to 1000000, not " + quote(text));
        }
        return weight.getAsDouble();
    }

    @Override
    public String format(Matrix value) {
        return value.rows().stream()
                .map(row -> row.stream().map(Numbers::format).collect(Collectors.joining(",")))
                .collect(Collectors.joining(";"));
    }
}
