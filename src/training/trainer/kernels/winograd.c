/* 3x3 convolution with zeros beyond the edges, as Winograd's F(4x4, 3x3) (Lavin and Gray, 2016).
 *
 * A tile of 4x4 outputs is A' [(G w G') . (B' x B)] A for the 6x6 inputs x around it. Summed over channels, that is one
 * matrix product for each of 36 points, and a quarter of the plain convolution's multiplications. The gradients are
 * the same steps transposed. Rounding errors are about ten times those of a plain convolution.
 *
 * Tiles are taken a batch at a time, so that their transforms never leave the cache. */
#include "matrix.h"

#define POINTS 36
#define FORWARD_TILES 24
#define BACKWARD_TILES 48

/* The transforms along one axis. Each reads `v` and writes `to`, in which it steps by `step`. */

/* B' */
INLINE void input_transform(Vector *to, long step, const Vector v[6]) {
    Vector even1 = v[4] - 4 * v[2], odd1 = v[3] - 4 * v[1], even2 = v[4] - v[2], odd2 = v[3] - v[1];
    to[0] = 4 * (v[0] - v[2]) + even2;
    to[step] = even1 + odd1;
    to[2 * step] = even1 - odd1;
    to[3 * step] = even2 + 2 * odd2;
    to[4 * step] = even2 - 2 * odd2;
    to[5 * step] = v[5] - v[3] - 4 * odd2;
}

/* B */
INLINE void input_transposed(Vector *to, long step, const Vector v[6]) {
    Vector sum1 = v[1] + v[2], gap1 = v[1] - v[2], sum2 = v[3] + v[4], gap2 = v[3] - v[4];
    to[0] = 4 * v[0];
    to[step] = 4 * (v[5] - gap1) - 2 * gap2;
    to[2 * step] = -5 * v[0] - (4 * sum1 + sum2);
    to[3 * step] = gap1 + 2 * gap2 - 5 * v[5];
    to[4 * step] = v[0] + sum1 + sum2;
    to[5 * step] = v[5];
}

/* A' */
INLINE void output_transform(Vector *to, long step, const Vector v[6]) {
    Vector sum1 = v[1] + v[2], gap1 = v[1] - v[2], sum2 = v[3] + v[4], gap2 = v[3] - v[4];
    to[0] = v[0] + sum1 + sum2;
    to[step] = gap1 + 2 * gap2;
    to[2 * step] = sum1 + 4 * sum2;
    to[3 * step] = gap1 + 8 * gap2 + v[5];
}

/* A */
INLINE void output_transposed(Vector *to, long step, const Vector v[4]) {
    Vector even1 = v[0] + v[2], odd1 = v[1] + v[3], even2 = v[0] + 4 * v[2], odd2 = v[1] + 4 * v[3];
    to[0] = v[0];
    to[step] = even1 + odd1;
    to[2 * step] = even1 - odd1;
    to[3 * step] = even2 + 2 * odd2;
    to[4 * step] = even2 - 2 * odd2;
    to[5 * step] = v[3];
}

/* G */
INLINE void weight_transform(Vector *to, long step, const Vector v[3]) {
    Vector even1 = (v[0] + v[2]) * (-1.f / 6), even2 = v[0] * (1.f / 24) + v[2] * (1.f / 6);
    to[0] = v[0] * 0.25f;
    to[step] = even1 - v[1] * (1.f / 6);
    to[2 * step] = even1 + v[1] * (1.f / 6);
    to[3 * step] = even2 + v[1] * (1.f / 12);
    to[4 * step] = even2 - v[1] * (1.f / 12);
    to[5 * step] = v[2];
}

/* G' */
INLINE void weight_transposed(Vector *to, long step, const Vector v[6]) {
    Vector sum1 = v[1] + v[2], sum2 = v[3] + v[4];
    to[0] = v[0] * 0.25f - sum1 * (1.f / 6) + sum2 * (1.f / 24);
    to[step] = (v[2] - v[1]) * (1.f / 6) + (v[3] - v[4]) * (1.f / 12);
    to[2 * step] = (sum2 - sum1) * (1.f / 6) + v[5];
}

/* Applies a transform from `from` numbers to `to` along both axes of a square. The expression `read` gives the input at
 * `index`, and the statement `write` disposes of the output `value` at `index`, both counted in reading order. */
#define TRANSFORM_SQUARE(transform, from, to, read, write) do { \
    Vector half[to][from], line[6]; \
    UNROLLED for (int row = 0; row < from; row++) { \
        UNROLLED for (int column = 0; column < from; column++) { \
            int index = row * from + column; \
            line[column] = read; \
        } \
        transform(&half[0][0] + row, from, line); \
    } \
    UNROLLED for (int column = 0; column < to; column++) { \
        transform(line, 1, half[column]); \
        UNROLLED for (int row = 0; row < to; row++) { \
            int index = row * to + column; \
            Vector value = line[row]; \
            write; \
        } \
    } \
} while (0)

typedef struct { long height, width; } Size;

/* The top left output pixel of a tile. Tiles are numbered in reading order, image after image. */
typedef struct { long image, top, left; } Tile;

INLINE long tile_count(long images, Size size) { return images * ((size.height + 3) / 4) * ((size.width + 3) / 4); }

INLINE Tile tile_at(long number, Size size) {
    long across = (size.width + 3) / 4, down = (size.height + 3) / 4;
    return (Tile){number / across / down, number / across % down * 4, number % across * 4};
}

/* How many pixels lie before the row that is `down` below the top of a tile. The last tile stands for later ones. */
INLINE long pixels_above(long number, long down, long images, Size size) {
    Tile tile = tile_at(least(number, tile_count(images, size) - 1), size);
    return (tile.image * size.height + least(tile.top + down, size.height)) * size.width;
}

/* Points at the pixels of a tile and its margin, and at `outside` for those beyond the image, so that the transforms
 * need no branches. */
INLINE void locate(float **pixels, const float *images, Size size, long channels, Tile tile, int margin,
                   float *outside) {
    long side = 4 + 2 * margin, top = tile.top - margin, left = tile.left - margin;
    int is_inside = top >= 0 && left >= 0 && top + side <= size.height && left + side <= size.width;
    long corner = (tile.image * size.height + top) * size.width + left;
    UNROLLED for (long y = 0; y < side; y++)
        UNROLLED for (long x = 0; x < side; x++)
            pixels[y * side + x] = (float *)images + (corner + y * size.width + x) * channels;
    if (is_inside) return;
    for (long y = 0; y < side; y++)
        for (long x = 0; x < side; x++)
            if (top + y < 0 || top + y >= size.height || left + x < 0 || left + x >= size.width)
                pixels[y * side + x] = outside;
}

/* Makes to[point] the packed matrix [rows][columns] of G w G'. `tap` is the distance between a filter's nine taps. */
static void transform_weights(float *to, long spacing, Strided weights, long tap, long rows, long columns) {
    for (long panel = 0; panel < columns; panel += PANEL)
        for (long i = 0; i < rows; i++)
            for (long j = panel; j < least(panel + PANEL, columns); j += LANES) {
                float *first = element(packed(to, rows), i, j);
                TRANSFORM_SQUARE(weight_transform, 3, 6,
                                 gather((Strided){weights.values + index * tap, weights.row, weights.column}, i, j),
                                 AT(first + index * spacing) = value);
            }
}

/* Makes to[point][channels] the B' x B of one tile. */
static void transform_input(float *to, long spacing, const float *x, Size size, long channels, Tile tile,
                            float *zeros) {
    float *pixels[36];
    locate(pixels, x, size, channels, tile, 1, zeros);
    for (long c = 0; c < channels; c += LANES) {
        TRANSFORM_SQUARE(input_transform, 6, 6, AT(pixels[index] + c), AT(to + index * spacing + c) = value);
    }
}

/* y = convolution(x) + bias, through a ReLU if `rectify`, plus `residual` unless that is null.
 *
 * x: [images][height][width][inputs]; weights: [outputs][3][3][inputs]; bias: [outputs];
 * y, residual: [images][height][width][outputs]. */
int convolution_forward(float *y, const float *x, const float *weights, const float *bias, const float *residual,
                        long rectify, long images, long height, long width, long inputs, long outputs) {
    Size size = {height, width};
    long widest = inputs > outputs ? inputs : outputs, tiles = tile_count(images, size);
    long spacing = spaced(FORWARD_TILES * widest), filter_spacing = spaced(packed_size(inputs, outputs));
    SCRATCH(filters, POINTS * filter_spacing);
    SCRATCH(products, (POINTS + 1) * spacing);
    SCRATCH(zeros, 2 * widest);
    /* Each point's product overwrites the input of the point before it, which is still in the cache. */
    float *transformed = products + spacing, *discarded = zeros + widest;
    memset(zeros, 0, 4 * widest);
    transform_weights(filters, filter_spacing, (Strided){weights, 1, 9 * inputs}, inputs, inputs, outputs);
    Upcoming upcoming = {0};
    for (long first = 0; first < tiles; first += FORWARD_TILES) {
        long count = least(FORWARD_TILES, tiles - first);
        for (long t = 0; t < count; t++)
            transform_input(transformed + t * inputs, spacing, x, size, inputs, tile_at(first + t, size), zeros);
        long start = pixels_above(first, 0, images, size), end = pixels_above(first + count - 1, 4, images, size);
        expect(&upcoming, 0, x, end * inputs, pixels_above(first + 2 * count - 1, 5, images, size) * inputs);
        expect(&upcoming, 1, y, start * outputs, end * outputs);
        expect(&upcoming, 2, residual, start * outputs, end * outputs);
        for (long p = 0; p < POINTS; p++)
            multiply(row_major(products + p * spacing, outputs), (Strided){transformed + p * spacing, inputs, 1},
                     packed(filters + p * filter_spacing, inputs), count, outputs, inputs, 0, &upcoming);
        for (long t = 0; t < count; t++) {
            Tile tile = tile_at(first + t, size);
            float *results[16], *added[16];
            locate(results, y, size, outputs, tile, 0, discarded);
            locate(added, residual ? residual : y, size, outputs, tile, 0, zeros);
            for (long c = 0; c < outputs; c += LANES) {
                TRANSFORM_SQUARE(output_transform, 6, 4, AT(products + index * spacing + t * outputs + c), {
                    value += AT(bias + c);
                    if (rectify) value = where_positive(value, value);
                    if (residual) value += AT(added[index] + c);
                    AT(results[index] + c) = value;
                });
            }
        }
    }
    return 0;
}

/* The gradients dx, dweights and dbias of a convolution, from its output's gradient dy. Layouts are as above.
 *
 * dx may be null if it is not wanted. `rectified` is the output if that went through a ReLU, or else null.
 * `dresidual`, unless null, is added to dx: the gradient that reaches x around the convolution. */
int convolution_backward(float *dx, float *dweights, float *dbias, const float *dy, const float *x,
                         const float *weights, const float *rectified, const float *dresidual,
                         long images, long height, long width, long inputs, long outputs) {
    Size size = {height, width};
    long widest = inputs > outputs ? inputs : outputs, tiles = tile_count(images, size);
    long spacing = spaced(BACKWARD_TILES * widest), filter_spacing = spaced(packed_size(outputs, inputs));
    SCRATCH(filters, POINTS * filter_spacing);
    SCRATCH(dfilters, POINTS * filter_spacing);
    SCRATCH(transformed, POINTS * spacing);
    SCRATCH(dproducts, POINTS * spacing);
    SCRATCH(zeros, 2 * widest);
    float *discarded = zeros + widest;
    memset(zeros, 0, 8 * widest);
    memset(dbias, 0, 4 * outputs);
    if (dx) transform_weights(filters, filter_spacing, (Strided){weights, 9 * inputs, 1}, inputs, outputs, inputs);
    Upcoming upcoming = {0};
    long begun = 0;
    for (long first = 0; first < tiles; first += BACKWARD_TILES) {
        long count = least(BACKWARD_TILES, tiles - first);
        for (long t = 0; t < count; t++) {
            Tile tile = tile_at(first + t, size);
            transform_input(transformed + t * inputs, spacing, x, size, inputs, tile, zeros);
            float *gradients[16], *signs[16], *to = dproducts + t * outputs;
            locate(gradients, dy, size, outputs, tile, 0, zeros);
            locate(signs, rectified ? rectified : dy, size, outputs, tile, 0, zeros);
            for (long c = 0; c < outputs; c += LANES) {
                if (rectified)
                    TRANSFORM_SQUARE(output_transposed, 4, 6,
                                     where_positive(AT(signs[index] + c), AT(gradients[index] + c)),
                                     AT(to + index * spacing + c) = value);
                else
                    TRANSFORM_SQUARE(output_transposed, 4, 6, AT(gradients[index] + c),
                                     AT(to + index * spacing + c) = value);
                /* The point (1, 1) is the tile's sum. */
                AT(dbias + c) += AT(to + 7 * spacing + c);
            }
        }
        long end = pixels_above(first + count - 1, 4, images, size);
        long next_end = pixels_above(first + 2 * count - 1, 5, images, size);
        expect(&upcoming, 0, x, end * inputs, next_end * inputs);
        expect(&upcoming, 1, dy, end * outputs, next_end * outputs);
        expect(&upcoming, 2, rectified, end * outputs, next_end * outputs);
        expect(&upcoming, 3, dx, begun, (end + width) * inputs);
        expect(&upcoming, 4, dresidual, begun, (end + width) * inputs);
        for (long p = 0; p < POINTS; p++) {
            Panels input = row_major(transformed + p * spacing, inputs);
            multiply(packed(dfilters + p * filter_spacing, outputs), (Strided){dproducts + p * spacing, 1, outputs},
                     input, outputs, inputs, count, first > 0, &upcoming);
            /* The input has served, and its gradient takes its place. */
            if (dx) multiply(input, (Strided){dproducts + p * spacing, outputs, 1},
                             packed(filters + p * filter_spacing, outputs), count, inputs, outputs, 0, &upcoming);
        }
        for (long t = 0; dx && t < count; t++) {
            /* Tiles overlap and so are added up. A row gets its first value just before that, to stay in the cache. */
            Tile tile = tile_at(first + t, size);
            long needed = (tile.image * height + least(tile.top + 5, height)) * width * inputs;
            if (dresidual) memcpy(dx + begun, dresidual + begun, 4 * (needed - begun));
            else memset(dx + begun, 0, 4 * (needed - begun));
            begun = needed;
            float *pixels[36];
            locate(pixels, dx, size, inputs, tile, 1, discarded);
            for (long c = 0; c < inputs; c += LANES)
                TRANSFORM_SQUARE(input_transposed, 6, 6, AT(transformed + index * spacing + t * inputs + c),
                                 AT(pixels[index] + c) += value);
        }
    }
    for (long panel = 0; panel < inputs; panel += PANEL)
        for (long i = 0; i < outputs; i++)
            for (long j = panel; j < least(panel + PANEL, inputs); j += LANES) {
                const float *from = element(packed(dfilters, outputs), i, j);
                TRANSFORM_SQUARE(weight_transposed, 6, 3, AT(from + index * filter_spacing),
                                 AT(dweights + (9 * i + index) * inputs + j) = value);
            }
    return 0;
}
