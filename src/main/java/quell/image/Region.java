package quell.image;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A rectangle of whole pixels. Its right and bottom edges are exclusive. */
public record Region(int x, int y, int width, int height) {
    public Region {
        if (width < 0 || height < 0) {
            throw new IllegalArgumentException("negative size " + width + "×" + height);
        }
    }

    /** The region between the given edges; empty if they cross. */
    public static Region between(int left, int top, int right, int bottom) {
        return new Region(left, top, Math.max(0, right - left), Math.max(0, bottom - top));
    }

    public static Region ofSize(int width, int height) {
        return new Region(0, 0, width, height);
    }

    public int right() {
        return x + width;
    }

    public int bottom() {
        return y + height;
    }

    public long area() {
        return (long) width * height;
    }

    public boolean isEmpty() {
        return width == 0 || height == 0;
    }

    /** Adds a margin on every side, or takes one away if it is negative. */
    public Region grow(int marginX, int marginY) {
        return between(x - marginX, y - marginY, right() + marginX, bottom() + marginY);
    }

    public Region translate(int dx, int dy) {
        return new Region(x + dx, y + dy, width, height);
    }

    public Region intersect(Region other) {
        return between(
                Math.max(x, other.x),
                Math.max(y, other.y),
                Math.min(right(), other.right()),
                Math.min(bottom(), other.bottom()));
    }

    /** The least region that holds both. */
    public Region union(Region other) {
        return between(
                Math.min(x, other.x),
                Math.min(y, other.y),
                Math.max(right(), other.right()),
                Math.max(bottom(), other.bottom()));
    }

    /** Squares of at most the given side, spread evenly, and at most {@code most} along a side. */
    public List<Region> samples(int side, int most) {
        int columns = Math.max(1, Math.min(most, width / side));
        int rows = Math.max(1, Math.min(most, height / side));
        List<Region> squares = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                // Multiples of 16 keep a JPEG's grid where it is in the image.
                int left = Math.max(0, (int) ((column + 0.5) * width / columns) - side / 2) & -16;
                int top = Math.max(0, (int) ((row + 0.5) * height / rows) - side / 2) & -16;
                squares.add(new Region(x + left, y + top, side, side).intersect(this));
            }
        }
        return squares;
    }

    /** This region in tiles of at most the given size, row by row. */
    public List<Region> split(int tileWidth, int tileHeight) {
        List<Region> tiles = new ArrayList<>();
        for (int top = y; top < bottom(); top += tileHeight) {
            for (int left = x; left < right(); left += tileWidth) {
                tiles.add(new Region(left, top, tileWidth, tileHeight).intersect(this));
            }
        }
        return tiles;
    }

    /** This region in as few tiles of equal size as keep within a side. */
    public List<Region> splitEvenly(int side) {
        int columns = Math.max(1, (width + side - 1) / side);
        int rows = Math.max(1, (height + side - 1) / side);
        return split((width + columns - 1) / columns, (height + rows - 1) / rows);
    }

    /** What the others leave of this one, as rectangles that are as tall as they can be. */
    public List<Region> minus(List<Region> others) {
        List<Region> holes = others.stream()
                .map(this::intersect)
                .filter(hole -> !hole.isEmpty())
                .sorted(Comparator.comparingInt(Region::y))
                .toList();
        int[] edges = Stream.concat(Stream.of(this), holes.stream())
                .flatMapToInt(part -> IntStream.of(part.x, part.right()))
                .sorted()
                .distinct()
                .toArray();
        List<Region> rest = new ArrayList<>();
        for (int i = 1; i < edges.length; i++) {
            int top = y;
            for (Region hole : holes) {
                if (hole.x < edges[i] && hole.right() > edges[i - 1]) {
                    join(rest, between(edges[i - 1], top, edges[i], hole.y));
                    top = Math.max(top, hole.bottom());
                }
            }
            join(rest, between(edges[i - 1], top, edges[i], bottom()));
        }
        return rest;
    }

    /** Adds a region to the one that it continues, or else to the list. */
    private static void join(List<Region> regions, Region next) {
        for (int i = 0; i < regions.size(); i++) {
            Region left = regions.get(i);
            if (left.right() == next.x && left.y == next.y && left.height == next.height) {
                regions.set(i, left.union(next));
                return;
            }
        }
        if (!next.isEmpty()) {
            regions.add(next);
        }
    }

    public boolean contains(int px, int py) {
        return px >= x && px < right() && py >= y && py < bottom();
    }

    public boolean contains(Region other) {
        return other.x >= x && other.y >= y && other.right() <= right() && other.bottom() <= bottom();
    }

    // Written out, since a record's own take tens of milliseconds to link, and every command needs these.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Region that
                && x == that.x
                && y == that.y
                && width == that.width
                && height == that.height;
    }

    @Override
    public int hashCode() {
        return ((x * 31 + y) * 31 + width) * 31 + height;
    }
}
