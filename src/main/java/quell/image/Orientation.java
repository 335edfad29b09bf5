package quell.image;

import java.util.Arrays;
import java.util.List;

/** The eight ways to turn and mirror an image, in the order of their EXIF codes 1 to 8. */
public enum Orientation {
    UNCHANGED(false, false, false),
    FLIP_HORIZONTAL(false, true, false),
    ROTATE_180(false, true, true),
    FLIP_VERTICAL(false, false, true),
    TRANSPOSE(true, false, false),
    ROTATE_CLOCKWISE(true, false, true),
    TRANSVERSE(true, true, true),
    ROTATE_ANTICLOCKWISE(true, true, false);

    // Turning reads down columns; a block of this side keeps them in the cache.
    private static final int BLOCK = 64;

    private final boolean swapsAxes;
    private final boolean reversesSourceX;
    private final boolean reversesSourceY;

    Orientation(boolean swapsAxes, boolean reversesSourceX, boolean reversesSourceY) {
        this.swapsAxes = swapsAxes;
        this.reversesSourceX = reversesSourceX;
        this.reversesSourceY = reversesSourceY;
    }

    /** What makes an image with that EXIF orientation upright. An invalid code changes nothing. */
    public static Orientation ofExifCode(long code) {
        return code >= 1 && code <= 8 ? values()[(int) code - 1] : UNCHANGED;
    }

    public Region resultBounds(Region source) {
        return swapsAxes ? Region.ofSize(/* width= */ source.height(), /* height= */ source.width()) : source;
    }

    public int exifCode() {
        return List.of(values()).indexOf(this) + 1;
    }

    /** What undoes it. */
    public Orientation inverse() {
        return this == ROTATE_CLOCKWISE ? ROTATE_ANTICLOCKWISE : this == ROTATE_ANTICLOCKWISE ? ROTATE_CLOCKWISE : this;
    }

    /** This, and then another. */
    public Orientation then(Orientation next) {
        Bitmap probe = Bitmap.wrap(2, 2, new int[] {1, 2, 3, 4});
        int[] both = next.apply(apply(probe)).pixels();
        return Arrays.stream(values())
                .filter(one -> Arrays.equals(one.apply(probe).pixels(), both))
                .findFirst()
                .orElseThrow();
    }

    /** Where a part of an image with the given bounds ends up. */
    public Region turned(Region part, Region source) {
        int x = reversesSourceX ? source.width() - part.right() : part.x();
        int y = reversesSourceY ? source.height() - part.bottom() : part.y();
        return resultBounds(Region.ofSize(part.width(), part.height())).translate(swapsAxes ? y : x, swapsAxes ? x : y);
    }

    public Mapping mapping(Region source) {
        double signX = reversesSourceX ? -1 : 1;
        double signY = reversesSourceY ? -1 : 1;
        double startX = reversesSourceX ? source.width() : 0;
        double startY = reversesSourceY ? source.height() : 0;
        return swapsAxes
                ? new Mapping(source, resultBounds(source), 0, signY, startY, signX, 0, startX)
                : new Mapping(source, source, signX, 0, startX, 0, signY, startY);
    }

    public Bitmap apply(Bitmap source) {
        return render(source, resultBounds(source.bounds()));
    }

    /** One region of the result. */
    public Bitmap render(Bitmap source, Region region) {
        if (this == UNCHANGED) {
            return source.crop(region);
        }
        int width = source.width();
        int alongSourceX = reversesSourceX ? -1 : 1;
        int alongSourceY = reversesSourceY ? -width : width;
        int stepX = swapsAxes ? alongSourceY : alongSourceX;
        int stepY = swapsAxes ? alongSourceX : alongSourceY;
        int corner = (reversesSourceX ? width - 1 : 0) + (reversesSourceY ? (source.height() - 1) * width : 0);
        int first = corner + region.x() * stepX + region.y() * stepY;
        if (source.isDeep()) {
            Samples turned = source.samples().blank(region.width() * region.height());
            for (int plane = 0; plane < turned.planes(); plane++) {
                for (Region block :
                        Region.ofSize(region.width(), region.height()).split(BLOCK, BLOCK)) {
                    for (int y = block.y(); y < block.bottom(); y++) {
                        for (int x = block.x(); x < block.right(); x++) {
                            turned.set(
                                    plane,
                                    y * region.width() + x,
                                    source.samples().get(plane, first + x * stepX + y * stepY));
                        }
                    }
                }
            }
            return Bitmap.wrap(region.width(), region.height(), turned);
        }
        int[] from = source.pixels();
        int[] to = new int[region.width() * region.height()];
        for (int left = 0; left < region.width(); left += BLOCK) {
            int right = Math.min(region.width(), left + BLOCK);
            for (int y = 0; y < region.height(); y++) {
                for (int x = left; x < right; x++) {
                    to[y * region.width() + x] = from[first + x * stepX + y * stepY];
                }
            }
        }
        return Bitmap.wrap(region.width(), region.height(), to);
    }
}
