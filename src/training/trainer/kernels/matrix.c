#include "matrix.h"

#define FETCHED_LINES 4

void copy_matrix(Panels to, Strided from, long rows, long columns) {
    for (long j = 0; j < columns; j += LANES)
        for (long i = 0; i < rows; i++) AT(element(to, i, j)) = gather(from, i, j);
}

/* `rows` and `vectors` must be constants, or the sums will not be in registers. */
INLINE void multiply_block(Panels c, Strided a, Panels b, int rows, int vectors, long depth, int accumulate) {
    Vector sums[BLOCK_ROWS][BLOCK_VECTORS];
    UNROLLED for (int i = 0; i < rows; i++)
        UNROLLED for (int j = 0; j < vectors; j++) sums[i][j] = (Vector){0};
    _Pragma("GCC unroll 4") for (long k = 0; k < depth; k++, a.values += a.column, b.values += b.row) {
        Vector right[BLOCK_VECTORS];
        UNROLLED for (int j = 0; j < vectors; j++) right[j] = AT(b.values + j * LANES);
        UNROLLED for (int i = 0; i < rows; i++)
            UNROLLED for (int j = 0; j < vectors; j++) sums[i][j] += a.values[i * a.row] * right[j];
    }
    UNROLLED for (int i = 0; i < rows; i++)
        UNROLLED for (int j = 0; j < vectors; j++) {
            float *to = c.values + i * c.row + j * LANES;
            if (accumulate) AT(to) += sums[i][j];
            else AT(to) = sums[i][j];
        }
}

/* A few lines at a time: more would fill the queue of misses and stall the arithmetic. */
INLINE void fetch_some(Upcoming *upcoming) {
    UNROLLED for (int stream = 0; stream < STREAMS; stream++)
        if (upcoming->next[stream] < upcoming->end[stream]) {
            UNROLLED for (int line = 0; line < FETCHED_LINES; line++)
                __builtin_prefetch(upcoming->next[stream] + line * LINE, 0, 2);
            upcoming->next[stream] += FETCHED_LINES * LINE;
        }
}

INLINE void multiply_panel(Panels c, Strided a, Panels b, long rows, int vectors, long depth, int accumulate,
                           Upcoming *upcoming) {
    while (rows > 0) {
        if (upcoming) fetch_some(upcoming);
        /* Fewer than four rows leave the multipliers idle, so eight are taken as four and four. */
        int taken = rows >= BLOCK_ROWS && rows != 8 ? BLOCK_ROWS : rows >= 4 ? 4 : 1;
        if (taken == BLOCK_ROWS) multiply_block(c, a, b, BLOCK_ROWS, vectors, depth, accumulate);
        else if (taken == 4) multiply_block(c, a, b, 4, vectors, depth, accumulate);
        else multiply_block(c, a, b, 1, vectors, depth, accumulate);
        rows -= taken, a.values += taken * a.row, c.values += taken * c.row;
    }
}

void multiply(Panels c, Strided a, Panels b, long rows, long columns, long depth, int accumulate,
              Upcoming *upcoming) {
    for (; columns > 0; columns -= PANEL, b.values += b.panel, c.values += c.panel) {
        long vectors = least(columns, PANEL) / LANES;
        UNROLLED for (int constant = 1; constant <= BLOCK_VECTORS; constant++)
            if (vectors == constant) multiply_panel(c, a, b, rows, constant, depth, accumulate, upcoming);
    }
}
