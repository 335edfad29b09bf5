package quell.filter.denoise;

import quell.engine.Border;
import quell.engine.Pass;
import quell.engine.Planes;
import quell.engine.Tile;
import quell.engine.TileFilter;
import quell.engine.Workspace;
import quell.image.Region;
import quell.kernel.LikenessKernels;
import quell.kernel.PlaneKernels;

/**
 * Averages each pixel with the others in a window, by weights that depend on how alike they are. Likeness is mutual, so
 * each weight is computed once and serves both pixels. A pixel's own weight is 1.
 *
 * @param margin how far around a pair of pixels the weighing looks
 */
record LikenessAverage(int radiusX, int radiusY, int margin, Border border, Weighing weighing) implements TileFilter {
    // So unlike any real level that it gets no weight.
    private static final float NOTHING = 1e5f;

    /** Turns distances into weights. */
    interface Weighing {
        /**
         * Plane 0 holds, for {@code region} and the margin, each pixel's squared distance over three channels to the
         * one at (dx, dy) from it. It must end with the weights in {@code region}. Plane 1 is spare.
         */
        void weigh(Planes planes, Region region, int dx, int dy);
    }

    Pass pass() {
        return Pass.of(radiusX + margin, radiusY + margin, border, 256, margin == 0 ? 32 : 64, this);
    }

    @Override
    public void apply(Tile in, Tile out, Workspace work) {
        Region area = out.area();
        Planes image = Planes.of(in, work);
        if (border == Border.SHRINK) {
            markOutside(image, in.image());
        }
        int channels = image.count();
        Planes weights = new Planes(in.area(), 2, work);
        Planes sums = new Planes(area, channels + 1, work);
        for (int c = 0; c < channels; c++) {
            sums.copyFrom(c, image, c, area);
        }
        sums.fill(channels, 1);
        for (int dy = 0; dy <= radiusY; dy++) {
            for (int dx = dy == 0 ? 1 : -radiusX; dx <= radiusX; dx++) {
                work.checkCancelled();
                addPairs(image, weights, sums, dx, dy);
            }
        }
        for (int c = 0; c < channels; c++) {
            PlaneKernels.get().divide(sums.values(), sums.start(c), sums.start(channels), sums.start(c), sums.size());
        }
        sums.first(channels).store(out);
    }

    private void addPairs(Planes image, Planes weights, Planes sums, int dx, int dy) {
        LikenessKernels kernels = LikenessKernels.get();
        Region area = sums.area();
        Region pairs = Region.between(
                area.x() - Math.max(dx, 0), area.y() - dy, area.right() - Math.min(dx, 0), area.bottom());
        // The image and the weights cover the same area, so this holds in both.
        int shift = dy * image.stride() + dx;
        if (margin > 0) {
            weigh(image, weights, pairs, dx, dy);
        }
        for (int y = pairs.y(); y < area.bottom(); y++) {
            // A row that is weighed just before it is gathered is still in the nearest cache.
            if (margin == 0) {
                weigh(image, weights, new Region(pairs.x(), y, pairs.width(), 1), dx, dy);
            }
            if (y < area.y()) {
                continue;
            }
            int weight = weights.index(0, area.x(), y);
            int sum = sums.index(0, area.x(), y);
            if (image.count() == 1) {
                kernels.gatherGrey(
                        weights.values(), image.values(), weight, shift, sums.values(), sum, sums.size(), area.width());
            } else {
                kernels.gatherColour(
                        weights.values(),
                        image.values(),
                        weight,
                        shift,
                        image.size(),
                        sums.values(),
                        sum,
                        sums.size(),
                        area.width());
            }
        }
    }

    private void weigh(Planes image, Planes weights, Region pairs, int dx, int dy) {
        LikenessKernels kernels = LikenessKernels.get();
        Region compared = pairs.grow(margin, margin);
        int shift = dy * image.stride() + dx;
        for (int y = compared.y(); y < compared.bottom(); y++) {
            int at = image.index(0, compared.x(), y);
            kernels.distances(
                    image.values(), at, at + shift, image.channelStep(), weights.values(), at, compared.width());
        }
        weighing.weigh(weights, pairs, dx, dy);
    }

    /** Turns a region of plane 0 into {@code 2^min(0, lift − steepness · distance)}. */
    static void fallOff(Planes planes, Region region, double steepness, double lift) {
        LikenessKernels kernels = LikenessKernels.get();
        for (int y = region.y(); y < region.bottom(); y++) {
            kernels.weigh(
                    planes.values(), planes.index(0, region.x(), y), (float) steepness, (float) lift, region.width());
        }
    }

    private static void markOutside(Planes image, Region inside) {
        Region area = image.area();
        for (int y = area.y(); y < area.bottom() && !inside.contains(area); y++) {
            for (int x = area.x(); x < area.right(); x++) {
                for (int c = 0; c < image.count() && !inside.contains(x, y); c++) {
                    image.values()[image.index(c, x, y)] = NOTHING;
                }
            }
        }
    }
}
