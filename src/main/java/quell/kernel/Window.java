package quell.kernel;

/**
 * The pixels around a centre that a rank filter looks at: a rectangle, or only its centre row and column.
 *
 * @param radiusX how far it reaches left and right
 * @param radiusY how far it reaches up and down
 * @param cross whether all but the centre row and column are left out
 */
public record Window(int radiusX, int radiusY, boolean cross) {
    public static Window square(int radius) {
        return new Window(radius, radius, false);
    }

    /** How far the window reaches left and right in the row {@code dy} from its centre. */
    public int radiusAt(int dy) {
        return cross && dy != 0 ? 0 : radiusX;
    }

    public int size() {
        return cross ? 2 * (radiusX + radiusY) + 1 : (2 * radiusX + 1) * (2 * radiusY + 1);
    }

    /** Each pixel's distance from the centre in an array with the given stride, in row order. */
    public int[] offsets(int stride) {
        int[] offsets = new int[size()];
        int count = 0;
        for (int dy = -radiusY; dy <= radiusY; dy++) {
            for (int dx = -radiusAt(dy); dx <= radiusAt(dy); dx++) {
                offsets[count++] = dy * stride + dx;
            }
        }
        return offsets;
    }
}
