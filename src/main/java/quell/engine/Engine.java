package quell.engine;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import quell.image.Bitmap;
import quell.image.Region;
import quell.kernel.Kernels;
import quell.kernel.Lanes;

/** Runs local filters: cuts the work into tiles, supplies the border, and keeps transparency out of their way. */
public final class Engine {
    private static final int LONG_WORK_PIXELS = 4_000_000;
    private static final int WIDE_IN_STRIPS = 48;

    private Engine() {}

    /** Computes only {@code region} of what the passes, one after another, make of {@code source}. */
    public static Bitmap render(List<Pass> passes, Bitmap source, Region region, Job job) {
        if (region.isEmpty() || !source.bounds().contains(region)) {
            throw new IllegalArgumentException(region + " is not a part of the " + source);
        }
        if (passes.isEmpty()) {
            return source.crop(region);
        }
        Tile result = Tile.of(Transparency.opaqueStandIn(source, job));
        for (int i = 0; i < passes.size(); i++) {
            Region needed = region;
            for (Pass later : passes.subList(i + 1, passes.size())) {
                needed = needed.grow(later.reachX(), later.reachY());
            }
            Tile target =
                    result.result(needed.intersect(source.bounds()), !source.isOpaque() && i == passes.size() - 1, job);
            sweep(passes.get(i).suiting(source), result, target.view(target.area()), job.part(i, passes.size()));
            result = target;
        }
        if (source.hasVoids()) {
            Transparency.restore(source, result);
        }
        if (source.isDeep()) {
            return Bitmap.wrap(region.width(), region.height(), result.samples());
        }
        return source.isOpaque()
                ? Bitmap.wrapOpaque(region.width(), region.height(), result.pixels())
                : Bitmap.wrap(region.width(), region.height(), result.pixels());
    }

    /** Shows a pass every tile of an image, and keeps nothing that it writes. */
    public static void survey(Pass pass, Bitmap image, Job job) {
        Tile source = Tile.of(Transparency.opaqueStandIn(image, job));
        forEachTile(
                pass,
                image.bounds(),
                job,
                (area, work) -> pass.filter().apply(input(pass, source, area, work), source.blank(area, work), work));
    }

    private static Tile input(Pass pass, Tile source, Region area, Workspace work) {
        Region needed = area.grow(pass.reachX(), pass.reachY());
        return source.canLend(needed) ? source.view(needed) : source.padded(needed, pass.border(), work);
    }

    private static void sweep(Pass pass, Tile source, Tile target, Job job) {
        forEachTile(pass, target.area(), job, (area, work) -> {
            for (Region part : withoutSides(pass, source, area)) {
                work.borrowing(() -> renderTile(pass, source, target, part, work));
            }
        });
    }

    /**
     * A tile at the image's side has to be copied to get its border, which takes a quick filter a fifth of its time.
     * So a wide one is cut in three, and only the narrow ends are copied.
     */
    private static List<Region> withoutSides(Pass pass, Tile source, Region area) {
        int strip = Lanes.roundUp(pass.reachX());
        if (area.width() < WIDE_IN_STRIPS * strip || source.canLend(area.grow(pass.reachX(), 0))) {
            return List.of(area);
        }
        int left = area.x() + strip;
        int right = left + ((area.width() - 2 * strip) & -Lanes.MAX);
        return Stream.of(
                        Region.between(left, area.y(), right, area.bottom()),
                        Region.between(area.x(), area.y(), left, area.bottom()),
                        Region.between(right, area.y(), area.right(), area.bottom()))
                .filter(part -> !part.isEmpty())
                .toList();
    }

    /** Long work gains by waiting for the vector kernels that are being compiled. */
    public static void beforeWorkOn(Region region, Job job) {
        if (region.area() > LONG_WORK_PIXELS) {
            Kernels.awaitWarmUp(job::checkCancelled);
        }
    }

    private static void forEachTile(Pass pass, Region region, Job job, BiConsumer<Region, Workspace> action) {
        beforeWorkOn(region, job);
        List<Region> tiles = region.split(pass.tileWidth(), pass.tileHeight());
        Parallel.forEachWithState(job, tiles.size(), () -> {
            Workspace work = new Workspace(job);
            return index -> work.borrowing(() -> action.accept(tiles.get(index), work));
        });
    }

    private static void renderTile(Pass pass, Tile source, Tile target, Region area, Workspace work) {
        Tile in = input(pass, source, area, work);
        // Kernels overshoot a row that is not whole vectors long, which in place would spoil another tile.
        boolean inPlace = area.width() % Lanes.MAX == 0;
        Tile out = inPlace ? target.view(area) : target.blank(area, work);
        pass.filter().apply(in, out, work);
        if (!inPlace) {
            target.copyFrom(out, area);
        }
        if (pass.border() == Border.KEEP) {
            keepFrame(source, target, area, source.image().grow(-pass.reachX(), -pass.reachY()));
        }
    }

    private static void keepFrame(Tile source, Tile target, Region area, Region fitting) {
        if (fitting.contains(area)) {
            return;
        }
        for (int y = area.y(); y < area.bottom(); y++) {
            for (int x = area.x(); x < area.right(); x++) {
                if (!fitting.contains(x, y)) {
                    target.copyFrom(source, new Region(x, y, 1, 1));
                }
            }
        }
    }
}
