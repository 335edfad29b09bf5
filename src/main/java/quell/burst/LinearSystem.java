package quell.burst;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Small systems of linear equations. */
final class LinearSystem {
    private LinearSystem() {}

    static double dot(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .mapToDouble(i -> first[i] * second[i])
                .sum();
    }

    /** Gauss–Jordan elimination over some terms; the others are 0. Empty unless the matrix is positive definite. */
    static Optional<double[]> solve(double[][] matrix, double[] right, int[] terms) {
        double[][] rows = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
        double[] values = right.clone();
        double ridge = 1e-9
                * IntStream.of(terms).mapToDouble(i -> Math.abs(matrix[i][i])).sum();
        for (int pivot : terms) {
            rows[pivot][pivot] += ridge;
            if (!(rows[pivot][pivot] > 0)) {
                return Optional.empty();
            }
            for (int row : terms) {
                double factor = row == pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
                for (int column : terms) {
                    rows[row][column] -= factor * rows[pivot][column];
                }
                values[row] -= factor * values[pivot];
            }
        }
        double[] solution = new double[right.length];
        IntStream.of(terms).forEach(i -> solution[i] = values[i] / rows[i][i]);
        return Optional.of(solution);
    }
}
