package quell.filter.denoise;

/** Comparisons of grey levels without branches, which noise would make unpredictable. */
final class LevelOrder {
    private LevelOrder() {}

    static int lower(int a, int b) {
        return b + ((a - b) & ((a - b) >> 31));
    }

    static int higher(int a, int b) {
        return a + b - lower(a, b);
    }

    static int middle(int a, int b, int c) {
        return higher(lower(a, b), lower(higher(a, b), c));
    }
}
