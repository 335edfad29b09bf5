/* Vectors as wide as the processor's, and the working memory of a kernel.
 *
 * All kernels take contiguous float32 arrays whose channel counts are multiples of LANES. They keep nothing between
 * calls, so any thread may call them, and they return 0 unless memory ran out. */
#pragma once
#include <stdlib.h>
#include <string.h>

#ifndef LANES
#if defined __AVX512F__
#define LANES 16
#elif defined __AVX__
#define LANES 8
#else
#define LANES 4
#endif
#endif

/* Floats in a cache line. */
#define LINE 16
#define INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 16")

typedef float Vector __attribute__((vector_size(4 * LANES), aligned(4)));
typedef int Mask __attribute__((vector_size(4 * LANES)));

/* The vector that begins at a float, to read or to assign. */
#define AT(pointer) (*(Vector *)(pointer))

INLINE long least(long a, long b) { return a < b ? a : b; }

INLINE long round_up(long count, long unit) { return (count + unit - 1) / unit * unit; }

/* Room for so many floats in an odd number of lines, so that arrays this far apart share no cache set. */
INLINE long spaced(long floats) { return round_up(floats, 2 * LINE) + LINE; }

INLINE Vector where_positive(Vector test, Vector value) { return (Vector)((test > 0) & (Mask)value); }

INLINE Vector magnitude(Vector value) { return (Vector)((Mask)value & 0x7fffffff); }

INLINE void release(float **memory) { free(*memory); }

/* Declares `count` floats, aligned and not cleared, which last until the function returns. */
#define SCRATCH(name, count) \
    __attribute__((cleanup(release))) float *name = aligned_alloc(4 * LINE, 4 * round_up(count, LINE)); \
    if (!name) return 1
