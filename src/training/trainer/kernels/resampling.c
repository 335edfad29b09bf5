/* The steps between two levels of the U-Net. Each is a matrix product for every coarse pixel, which stands for a 2x2
 * square of fine ones. Pixels are taken a batch at a time, so that what lies between the steps stays in the cache.
 *
 * `pixels` counts the coarse pixels of all images, and `width` those of a row. A fine array is
 * [pixels / width][2][width][2][fine], and a coarse one [pixels][coarse]. A name with d before it is a gradient. */
#include "matrix.h"

#define BATCH 48

/* Where one of the four fine pixels of a coarse one begins. Corners are in reading order. */
INLINE long corner_at(long pixel, int corner, long width, long fine) {
    return (2 * (pixel + (pixel / width + corner / 2) * width) + corner % 2) * fine;
}

/* Has a stream fetch the rows of a fine array that the batch from coarse pixel `first` on lies in. */
INLINE void expect_fine(Upcoming *upcoming, int stream, const float *array, long first, long width, long fine) {
    expect(upcoming, stream, array, first / width * width * 4 * fine, round_up(first + BATCH, width) * 4 * fine);
}

/* Makes squares[count][4][fine] from the fine pixels of `count` coarse ones. */
static void gather_squares(float *squares, const float *x, long first, long count, long width, long fine) {
    for (long i = 0; i < count; i++)
        for (int corner = 0; corner < 4; corner += 2)
            memcpy(squares + (4 * i + corner) * fine, x + corner_at(first + i, corner, width, fine), 8 * fine);
}

/* y[count][outputs] = x[count][inputs] transposed[inputs][outputs] + bias. */
static void linear_forward(float *y, const float *x, float *transposed, const float *bias,
                           long count, long inputs, long outputs, Upcoming *upcoming) {
    for (long i = 0; i < count; i++) memcpy(y + i * outputs, bias, 4 * outputs);
    multiply(row_major(y, outputs), (Strided){x, inputs, 1}, packed(transposed, inputs), count, outputs, inputs, 1,
             upcoming);
}

/* Sets dx, which may be x, and adds to dweights and dbias. `weights` is packed [outputs][inputs]. */
static void linear_backward(float *dx, float *dweights, float *dbias, const float *dy, const float *x, float *weights,
                            long count, long inputs, long outputs, Upcoming *upcoming) {
    for (long i = 0; i < count; i++)
        for (long c = 0; c < outputs; c += LANES) AT(dbias + c) += AT(dy + i * outputs + c);
    multiply(row_major(dweights, inputs), (Strided){dy, 1, outputs}, row_major(x, inputs), outputs, inputs, count, 1,
             upcoming);
    multiply(row_major(dx, inputs), (Strided){dy, outputs, 1}, packed(weights, outputs), count, inputs, outputs, 0,
             upcoming);
}

/* A 2x2 convolution of stride 2. x: fine; y: coarse; weights: [coarse][2][2][fine]; bias: [coarse]. */
int downsample_forward(float *y, const float *x, const float *weights, const float *bias,
                       long pixels, long width, long fine, long coarse) {
    SCRATCH(matrix, packed_size(4 * fine, coarse));
    SCRATCH(squares, BATCH * 4 * fine);
    copy_matrix(packed(matrix, 4 * fine), (Strided){weights, 1, 4 * fine}, 4 * fine, coarse);
    Upcoming upcoming = {0};
    for (long first = 0; first < pixels; first += BATCH) {
        long count = least(BATCH, pixels - first);
        gather_squares(squares, x, first, count, width, fine);
        expect_fine(&upcoming, 0, x, first + BATCH, width, fine);
        linear_forward(y + first * coarse, squares, matrix, bias, count, 4 * fine, coarse, &upcoming);
    }
    return 0;
}

/* Sets dx, and adds to dweights and dbias. */
int downsample_backward(float *dx, float *dweights, float *dbias, const float *dy, const float *x, const float *weights,
                        long pixels, long width, long fine, long coarse) {
    SCRATCH(matrix, packed_size(coarse, 4 * fine));
    SCRATCH(squares, BATCH * 4 * fine);
    copy_matrix(packed(matrix, coarse), (Strided){weights, 4 * fine, 1}, coarse, 4 * fine);
    Upcoming upcoming = {0};
    for (long first = 0; first < pixels; first += BATCH) {
        long count = least(BATCH, pixels - first);
        gather_squares(squares, x, first, count, width, fine);
        expect_fine(&upcoming, 0, x, first + BATCH, width, fine);
        expect_fine(&upcoming, 1, dx, first, width, fine);
        linear_backward(squares, dweights, dbias, dy + first * coarse, squares, matrix, count, 4 * fine, coarse,
                        &upcoming);
        for (long i = 0; i < count; i++)
            for (int corner = 0; corner < 4; corner += 2)
                memcpy(dx + corner_at(first + i, corner, width, fine), squares + (4 * i + corner) * fine, 8 * fine);
    }
    return 0;
}

/* y = skip (1 + softsign(gate)) + detail, where a 1x1 convolution of x gives a detail for each corner and then a gate.
 *
 * x: coarse; y, skip: fine; weights: [5][fine][coarse]; bias: [5][fine].
 * gates: [pixels][fine], the softsigns for the backward pass, or null. */
int upsample_forward(float *y, float *gates, const float *x, const float *skip, const float *weights, const float *bias,
                     long pixels, long width, long fine, long coarse) {
    SCRATCH(matrix, packed_size(coarse, 5 * fine));
    SCRATCH(sums, BATCH * 5 * fine);
    copy_matrix(packed(matrix, coarse), (Strided){weights, 1, coarse}, coarse, 5 * fine);
    Upcoming upcoming = {0};
    for (long first = 0; first < pixels; first += BATCH) {
        long count = least(BATCH, pixels - first);
        expect_fine(&upcoming, 0, skip, first, width, fine);
        expect_fine(&upcoming, 1, y, first, width, fine);
        linear_forward(sums, x + first * coarse, matrix, bias, count, coarse, 5 * fine, &upcoming);
        for (long i = 0; i < count; i++) {
            float *details = sums + 5 * i * fine, *gate = details + 4 * fine;
            for (long c = 0; c < fine; c += LANES) AT(gate + c) /= 1 + magnitude(AT(gate + c));
            if (gates) memcpy(gates + (first + i) * fine, gate, 4 * fine);
            for (int corner = 0; corner < 4; corner++) {
                long at = corner_at(first + i, corner, width, fine);
                for (long c = 0; c < fine; c += LANES)
                    AT(y + at + c) = AT(skip + at + c) * (1 + AT(gate + c)) + AT(details + corner * fine + c);
            }
        }
    }
    return 0;
}

/* Sets dx and dskip, and adds to dweights and dbias. */
int upsample_backward(float *dx, float *dskip, float *dweights, float *dbias, const float *dy, const float *gates,
                      const float *x, const float *skip, const float *weights,
                      long pixels, long width, long fine, long coarse) {
    SCRATCH(matrix, packed_size(5 * fine, coarse));
    SCRATCH(dsums, BATCH * 5 * fine);
    copy_matrix(packed(matrix, 5 * fine), (Strided){weights, coarse, 1}, 5 * fine, coarse);
    Upcoming upcoming = {0};
    for (long first = 0; first < pixels; first += BATCH) {
        long count = least(BATCH, pixels - first);
        for (long i = 0; i < count; i++) {
            const float *gate = gates + (first + i) * fine;
            float *ddetails = dsums + 5 * i * fine, *dgate = ddetails + 4 * fine;
            memset(dgate, 0, 4 * fine);
            for (int corner = 0; corner < 4; corner++) {
                long at = corner_at(first + i, corner, width, fine);
                for (long c = 0; c < fine; c += LANES) {
                    /* The slope of a softsign s is (1 - |s|) squared. */
                    Vector gradient = AT(dy + at + c), root = 1 - magnitude(AT(gate + c));
                    AT(ddetails + corner * fine + c) = gradient;
                    AT(dgate + c) += gradient * AT(skip + at + c) * (root * root);
                    AT(dskip + at + c) = gradient * (1 + AT(gate + c));
                }
            }
        }
        expect_fine(&upcoming, 0, dy, first + BATCH, width, fine);
        expect_fine(&upcoming, 1, skip, first + BATCH, width, fine);
        expect_fine(&upcoming, 2, dskip, first + BATCH, width, fine);
        linear_backward(dx + first * coarse, dweights, dbias, dsums, x + first * coarse, matrix, count, coarse,
                        5 * fine, &upcoming);
    }
    return 0;
}
