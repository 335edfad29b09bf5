/* The matrix product under every kernel: a block of sums stays in registers while a panel of the right factor stays in
 * the first cache (Goto and van de Geijn, 2008). */
#pragma once
#include "vectors.h"

/* A block of sums takes 12 of AVX2's 16 registers, or 24 of AVX-512's 32. */
#define BLOCK_ROWS 6
#define BLOCK_VECTORS (LANES == 16 ? 4 : 2)
#define PANEL (BLOCK_VECTORS * LANES)

/* Read one number at a time: (i, j) is at values[i * row + j * column]. */
typedef struct { const float *values; long row, column; } Strided;

/* Read in vectors: (i, j) is at values[i * row + j / PANEL * panel + j % PANEL]. */
typedef struct { float *values; long row, panel; } Panels;

INLINE Panels row_major(const float *values, long row) { return (Panels){(float *)values, row, PANEL}; }

/* Each panel is contiguous, so a product reads the matrix from end to end. */
INLINE Panels packed(float *values, long rows) { return (Panels){values, PANEL, rows * PANEL}; }

INLINE long packed_size(long rows, long columns) { return rows * round_up(columns, PANEL); }

INLINE float *element(Panels matrix, long i, long j) {
    return matrix.values + i * matrix.row + j / PANEL * matrix.panel + j % PANEL;
}

/* The vector of (i, j), (i, j + 1) and so on. */
INLINE Vector gather(Strided matrix, long i, long j) {
    const float *first = matrix.values + i * matrix.row + j * matrix.column;
    if (matrix.column == 1) return AT(first);
    Vector result = {0};
    UNROLLED for (int lane = 0; lane < LANES; lane++) result[lane] = first[lane * matrix.column];
    return result;
}

/* Parts of arrays that will soon be needed. A product leaves the memory bus idle, so it fetches them as it goes. */
#define STREAMS 5
typedef struct { const float *next[STREAMS], *end[STREAMS]; } Upcoming;

/* Moves a stream on to array[from] up to array[to]. What it has fetched already is not fetched again. */
INLINE void expect(Upcoming *upcoming, int stream, const float *array, long from, long to) {
    if (!array) return;
    if (!upcoming->next[stream] || upcoming->next[stream] < array + from) upcoming->next[stream] = array + from;
    upcoming->end[stream] = array + to;
}

void copy_matrix(Panels to, Strided from, long rows, long columns);

/* c[rows][columns] = a[rows][depth] b[depth][columns], added to c if `accumulate`. `columns` is a multiple of LANES.
 * `upcoming` may be null. */
void multiply(Panels c, Strided a, Panels b, long rows, long columns, long depth, int accumulate,
              Upcoming *upcoming);
