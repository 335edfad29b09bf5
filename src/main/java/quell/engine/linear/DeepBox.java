package quell.engine.linear;

import quell.engine.Tile;
import quell.engine.Workspace;
import quell.image.Region;

/**
 * {@link BoxBlur} for deep samples. A running sum of floats would depend on where it began, so each axis is cut into
 * blocks of the window's size, counted from the image's edge. A window is then the end of one block and the start of
 * the next (van Herk, 1992).
 */
final class DeepBox {
    private DeepBox() {}

    static void apply(Tile in, Tile out, int radius, Workspace work) {
        Region area = out.area();
        Region read = area.grow(radius, radius);
        float[] rowMeans = work.floats(area.width() * read.height());
        double[] line = new double[Math.max(read.width(), read.height())];
        double[] tails = new double[line.length];
        for (int c = 0; c < in.channels(); c++) {
            work.checkCancelled();
            for (int y = 0; y < read.height(); y++) {
                for (int x = 0; x < read.width(); x++) {
                    line[x] = in.value(read.x() + x, read.y() + y, c);
                }
                average(
                        line,
                        tails,
                        read.x(),
                        read.width(),
                        radius,
                        in.shrinks() ? in.image().width() : 0);
                for (int x = 0; x < area.width(); x++) {
                    rowMeans[x * read.height() + y] = (float) tails[x];
                }
            }
            for (int x = 0; x < area.width(); x++) {
                for (int y = 0; y < read.height(); y++) {
                    line[y] = rowMeans[x * read.height() + y];
                }
                average(
                        line,
                        tails,
                        read.y(),
                        read.height(),
                        radius,
                        in.shrinks() ? in.image().height() : 0);
                for (int y = 0; y < area.height(); y++) {
                    out.samples().set(c, out.index(area.x() + x, area.y() + y), tails[y]);
                }
            }
        }
    }

    /** Leaves each window's mean in {@code tails}. Where {@code inside} is not 0, only positions below it count. */
    private static void average(double[] line, double[] tails, int start, int length, int radius, int inside) {
        int size = 2 * radius + 1;
        double sum = 0;
        for (int i = length - 1, phase = Math.floorMod(start + i, size);
                i >= 0;
                i--, phase = phase == 0 ? size - 1 : phase - 1) {
            sum = phase == size - 1 ? line[i] : sum + line[i];
            tails[i] = sum;
        }
        for (int i = 0, phase = Math.floorMod(start, size);
                i < length;
                i++, phase = phase == size - 1 ? 0 : phase + 1) {
            sum = phase == 0 ? line[i] : sum + line[i];
            int first = i - size + 1;
            if (first >= 0) {
                int count = inside == 0 ? size : Math.min(inside - 1, start + i) - Math.max(0, start + first) + 1;
                tails[first] = (tails[first] + (phase == size - 1 ? 0 : sum)) / count;
            }
        }
    }
}
