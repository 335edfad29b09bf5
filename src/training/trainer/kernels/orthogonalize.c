/* The Newton-Schulz iteration of Muon (Jordan and others, 2024), run on the small Gram matrix. All its square matrices
 * are polynomials of that one, so each product is symmetric and only half of it is computed. */
#include "matrix.h"

#define ROUNDS 5

/* c[side][side] = a[side][depth] b[depth][side], which must be symmetric. */
static void symmetric_product(Panels c, const float *a, long a_row, Panels b, long side, long depth) {
    for (long j = 0; j < side; j += PANEL) {
        long columns = least(PANEL, side - j);
        multiply(row_major(element(c, 0, j), c.row), (Strided){a, a_row, 1}, (Panels){element(b, 0, j), b.row, b.panel},
                 j + columns, columns, depth, 0, NULL);
    }
    for (long i = 0; i < side; i++)
        for (long j = 0; j < i; j++) c.values[i * c.row + j] = c.values[j * c.row + i];
}

/* Brings each singular value of x[rows][columns] near 1, in place. Its Frobenius norm must be at most 1.
 * A round multiplies x by constant + linear G + quadratic G G, where G is x x'. */
int orthogonalize(float *x, long rows, long columns, float constant, float linear, float quadratic) {
    /* Rows of a power of two would share their cache sets. */
    long row = spaced(rows), size = rows * row;
    SCRATCH(squares, 4 * size);
    SCRATCH(copy, round_up(rows, PANEL) * round_up(columns, PANEL));
    float *gram = squares, *factor = gram + size, *product = factor + size, *spare = product + size;
    copy_matrix(packed(copy, columns), (Strided){x, 1, columns}, columns, rows);
    symmetric_product(row_major(gram, row), x, columns, packed(copy, columns), rows, columns);
    for (int round = 0; round < ROUNDS; round++) {
        if (round > 0) {
            symmetric_product(row_major(spare, row), factor, row, row_major(gram, row), rows, rows);
            symmetric_product(row_major(gram, row), spare, row, row_major(factor, row), rows, rows);
        }
        symmetric_product(row_major(factor, row), gram, row, row_major(gram, row), rows, rows);
        for (long i = 0; i < size; i += row) {
            for (long j = i; j < i + rows; j++) factor[j] = quadratic * factor[j] + linear * gram[j];
            factor[i + i / row] += constant;
        }
        if (round > 0) symmetric_product(row_major(spare, row), factor, row, row_major(product, row), rows, rows);
        memcpy(product, round > 0 ? spare : factor, 4 * size);
    }
    copy_matrix(packed(copy, rows), (Strided){x, columns, 1}, rows, columns);
    multiply(row_major(x, columns), (Strided){product, row, 1}, packed(copy, rows), rows, columns, rows, 0, NULL);
    return 0;
}
