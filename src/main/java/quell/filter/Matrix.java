package quell.filter;

import java.util.List;

/** A convolution kernel as it is written: rows from the top down, with odd sides. */
public record Matrix(List<List<Double>> rows) {
    public Matrix {
        rows = rows.stream().map(List::copyOf).toList();
    }

    public int width() {
        return rows.get(0).size();
    }

    public int height() {
        return rows.size();
    }

    public double[][] toArray() {
        return rows.stream()
                .map(row -> row.stream().mapToDouble(Double::doubleValue).toArray())
                .toArray(double[][]::new);
    }
}
