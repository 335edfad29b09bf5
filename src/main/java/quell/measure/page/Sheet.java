package quell.measure.page;

import java.util.Arrays;
import quell.engine.Plane;
import quell.measure.page.Cells.Colours;

/** A first guess at the paper: the largest light stretch that has no step in it, carried on beneath all the rest. */
final class Sheet {
    private static final int TEXT_CELLS = 2;
    // As ratios between neighbouring cells. Light changes more slowly than the first.
    private static final float SMOOTH = 1.035f;
    private static final float EDGE = 1.07f;
    private static final float FLOOR = 12;
    private static final double WIDEST_TINT = 0.25;
    private static final double DEEPEST_SHADOW = 0.3;

    /** The page without its text. */
    final Colours envelope;

    final Colours paper;
    /** 1 in the stretch itself. */
    final Plane seen;

    private final Cells cells;

    Sheet(Cells cells) {
        this.cells = cells;
        envelope = cells.bright.each(grid -> grid.closed(TEXT_CELLS));
        int[] stretch = largestStretch();
        float[] tint = new float[cells.channels()];
        float lightest = 0;
        for (int cell : stretch) {
            lightest = Math.max(lightest, envelope.at(cell));
            for (int c = 0; c < tint.length; c++) {
                tint[c] += tint(cell, c) / stretch.length;
            }
        }
        seen = envelope.luma().map(i -> 0);
        for (int cell : stretch) {
            // A picture's pale corner can lead by small steps into its sky.
            boolean alike = envelope.at(cell) >= DEEPEST_SHADOW * lightest;
            for (int c = 0; c < tint.length; c++) {
                alike &= Math.abs(tint(cell, c) - tint[c]) < WIDEST_TINT;
            }
            seen.values()[cell] = alike ? 1 : 0;
        }
        paper = envelope.each(grid -> grid.filledFrom(seen));
    }

    private float tint(int cell, int channel) {
        return (envelope.at(cell, channel) + FLOOR) / (envelope.at(cell) + FLOOR);
    }

    /** The greatest ratio between two cells in any channel. */
    private float step(int first, int second) {
        float most = 1;
        for (Plane channel : envelope.channels()) {
            float ratio = (channel.values()[first] + FLOOR) / (channel.values()[second] + FLOOR);
            most = Math.max(most, ratio > 1 ? ratio : 1 / ratio);
        }
        return most;
    }

    boolean isAtEdge(int column, int row) {
        int cell = cells.index(column, row);
        return (column > 0 && step(cell, cell - 1) > EDGE)
                || (row > 0 && step(cell, cell - cells.bounds.width()) > EDGE);
    }

    /** Writing counts for much, so that a small sheet wins against the table that it lies on. */
    private int[] largestStretch() {
        int width = cells.bounds.width();
        boolean[] reached = new boolean[cells.count()];
        int[] queue = new int[cells.count()];
        int[] best = {};
        double bestWeight = -1;
        for (int start = 0; start < reached.length; start++) {
            if (reached[start]) {
                continue;
            }
            reached[start] = true;
            queue[0] = start;
            int end = 1;
            double weight = 0;
            for (int next = 0; next < end; next++) {
                int cell = queue[next];
                weight += envelope.at(cell) * envelope.at(cell) * (cells.isMarked(cell) ? 4 : 1);
                for (int way = 0; way < 4; way++) {
                    int other = cell + (way < 2 ? 1 : width) * (way % 2 * 2 - 1);
                    boolean inside =
                            other >= 0 && other < reached.length && (way >= 2 || other / width == cell / width);
                    if (inside && !reached[other] && step(cell, other) < SMOOTH) {
                        reached[other] = true;
                        queue[end++] = other;
                    }
                }
            }
            if (weight > bestWeight) {
                bestWeight = weight;
                best = Arrays.copyOf(queue, end);
            }
        }
        return best;
    }

    /** How much of the paper's light a cell gives back. */
    float share(Colours colours, int cell) {
        return colours.at(cell) / Math.max(1, paper.at(cell));
    }

    float share(Colours colours, int cell, int channel) {
        return colours.at(cell, channel) / Math.max(1, paper.at(cell, channel));
    }

    /** Whether a cell has a colour that neither age nor a shadow gives to paper. */
    boolean isColourful(int cell) {
        if (cells.channels() == 1) {
            return false;
        }
        float blue = share(cells.mean, cell, 0);
        float green = share(cells.mean, cell, 1);
        float red = share(cells.mean, cell, 2);
        return blue - red > 0.14 || green - red > 0.1 || blue - green > 0.1 || red - green > 0.22 || green - blue > 0.3;
    }
}
