package quell.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.image.Region;

/** A binary mask: a set of an image's pixels, stored at one bit each. */
public final class BitMask {
    /** Says whether a pixel is in the set. */
    public interface Test {
        boolean holds(int x, int y);
    }

    private final Region image;
    private final BitSet[] rows;

    public BitMask(Region image) {
        this.image = image;
        this.rows = new BitSet[image.height()];
        Arrays.setAll(rows, y -> new BitSet());
    }

    /** The pixels of an area that pass a test. */
    public static BitMask of(Region image, Region area, Test test, Job job) {
        BitMask mask = new BitMask(image);
        Parallel.forEachRow(job, Math.max(1, area.width()), area.height(), row -> {
            long[] words = new long[area.right() / Long.SIZE + 1];
            for (int x = area.x(); x < area.right(); x++) {
                words[x / Long.SIZE] |= test.holds(x, area.y() + row) ? 1L << x : 0;
            }
            mask.rows[area.y() + row] = BitSet.valueOf(words);
        });
        return mask;
    }

    /** The marks, each wider by a margin on every side. */
    public static BitMask of(Region image, List<Mark> marks, int margin) {
        BitMask mask = new BitMask(image);
        for (Mark mark : marks) {
            for (Region run : mark.runs()) {
                Region grown = run.grow(margin, margin).intersect(image);
                for (int y = grown.y(); y < grown.bottom(); y++) {
                    mask.rows[y].set(grown.x(), grown.right());
                }
            }
        }
        return mask;
    }

    public boolean contains(int x, int y) {
        return image.contains(x, y) && rows[y].get(x);
    }

    /** Whether any pixel of a region is in the set. */
    public boolean meets(Region region) {
        Region inside = region.intersect(image);
        for (int y = inside.y(); y < inside.bottom(); y++) {
            int next = rows[y].nextSetBit(inside.x());
            if (next >= 0 && next < inside.right()) {
                return true;
            }
        }
        return false;
    }

    /** The groups of pixels that touch at a side or a corner, from the top down. */
    public List<Mark> marks() {
        List<Region> runs = new ArrayList<>();
        for (int y = 0; y < rows.length; y++) {
            for (int x = rows[y].nextSetBit(0); x >= 0; x = rows[y].nextSetBit(rows[y].nextClearBit(x))) {
                runs.add(new Region(x, y, rows[y].nextClearBit(x) - x, 1));
            }
        }
        int[] leaders = IntStream.range(0, runs.size()).toArray();
        int above = 0;
        for (int i = 0; i < leaders.length; i++) {
            Region run = runs.get(i);
            while (runs.get(above).y() < run.y() - 1
                    || (runs.get(above).y() < run.y() && runs.get(above).right() < run.x())) {
                above++;
            }
            for (int j = above; runs.get(j).y() < run.y() && runs.get(j).x() <= run.right(); j++) {
                int first = leader(leaders, i);
                int second = leader(leaders, j);
                leaders[Math.max(first, second)] = Math.min(first, second);
            }
        }
        Map<Integer, List<Region>> groups = new LinkedHashMap<>();
        for (int i = 0; i < leaders.length; i++) {
            groups.computeIfAbsent(leader(leaders, i), first -> new ArrayList<>())
                    .add(runs.get(i));
        }
        return groups.values().stream().map(Mark::of).toList();
    }

    private static int leader(int[] leaders, int run) {
        int at = run;
        while (leaders[at] != at) {
            leaders[at] = leaders[leaders[at]];
            at = leaders[at];
        }
        return at;
    }
}
