package quell.document;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Mask;
import quell.image.Region;
import quell.recipe.StepParser;

/** Makes and combines masks. An empty result means that nothing is selected. */
public final class Selections {
    /** A position in image pixels. */
    public record Spot(double x, double y) {}

    private Selections() {}

    public static Optional<Mask> rectangle(Region image, Region box) {
        return make(image, box, (x, y) -> 255);
    }

    /** With an anti-aliased edge. */
    public static Optional<Mask> ellipse(Region image, Region box) {
        double a = box.width() / 2.0;
        double b = box.height() / 2.0;
        return make(image, box, (x, y) -> {
            double u = (x + 0.5 - box.x() - a) / a;
            double v = (y + 0.5 - box.y() - b) / b;
            double radius = Math.sqrt(u * u + v * v);
            double slope = Math.sqrt(u * u / (a * a) + v * v / (b * b));
            return radius == 0 ? 255 : Argb.clamp((int) (255 * (0.5 + (1 - radius) * radius / slope)));
        });
    }

    /** What a round brush covers along a path. It fades over the outer {@code softness} share of its radius. */
    public static Optional<Mask> stroke(Region image, List<Spot> path, double radius, double softness) {
        Region area = reach(path, radius).intersect(image);
        byte[] levels = new byte[area.width() * area.height()];
        double fade = Math.max(1, softness * radius);
        for (int i = 0; i < path.size(); i++) {
            Spot from = path.get(Math.max(0, i - 1));
            Spot to = path.get(i);
            Region near = reach(List.of(from, to), radius).intersect(area);
            for (int y = near.y(); y < near.bottom(); y++) {
                for (int x = near.x(); x < near.right(); x++) {
                    int at = (y - area.y()) * area.width() + x - area.x();
                    if (levels[at] != -1) {
                        double depth = Math.max(0, Math.min(1, (radius - distance(x + 0.5, y + 0.5, from, to)) / fade));
                        levels[at] =
                                (byte) Math.max(levels[at] & 0xFF, Math.round(255 * depth * depth * (3 - 2 * depth)));
                    }
                }
            }
        }
        return Mask.of(image, area, levels);
    }

    public static Optional<Mask> add(Mask first, Mask second) {
        Region a = first.bounds();
        Region b = second.bounds();
        Region both = Region.between(
                Math.min(a.x(), b.x()),
                Math.min(a.y(), b.y()),
                Math.max(a.right(), b.right()),
                Math.max(a.bottom(), b.bottom()));
        return make(first.image(), both, (x, y) -> Math.max(first.level(x, y), second.level(x, y)));
    }

    public static Optional<Mask> subtract(Mask from, Mask taken) {
        return make(from.image(), from.bounds(), (x, y) -> Math.min(from.level(x, y), 255 - taken.level(x, y)));
    }

    public static Optional<Mask> invert(Mask mask) {
        return make(mask.image(), mask.image(), (x, y) -> 255 - mask.level(x, y));
    }

    /** Spreads the edge over about {@code radius} pixels each way. */
    public static Optional<Mask> feather(Mask mask, int radius, Job job) {
        Region area = mask.bounds().grow(2 * radius, 2 * radius).intersect(mask.image());
        int[] levels = new int[area.width() * area.height()];
        Arrays.setAll(levels, i -> Argb.grey(mask.level(area.x() + i % area.width(), area.y() + i / area.width())));
        Bitmap soft = StepParser.parse("gaussian sigma=" + radius / 2.0)
                .apply(Bitmap.wrapOpaque(area.width(), area.height(), levels), job);
        return make(mask.image(), area, (x, y) -> Argb.green(soft.pixel(x - area.x(), y - area.y())));
    }

    private static Optional<Mask> make(Region image, Region wanted, IntBinaryOperator level) {
        Region area = wanted.intersect(image);
        byte[] levels = new byte[area.width() * area.height()];
        for (int y = 0; y < area.height(); y++) {
            for (int x = 0; x < area.width(); x++) {
                levels[y * area.width() + x] = (byte) level.applyAsInt(area.x() + x, area.y() + y);
            }
        }
        return Mask.of(image, area, levels);
    }

    private static Region reach(List<Spot> path, double radius) {
        DoubleSummaryStatistics xs = path.stream().mapToDouble(Spot::x).summaryStatistics();
        DoubleSummaryStatistics ys = path.stream().mapToDouble(Spot::y).summaryStatistics();
        return Region.between(
                (int) (xs.getMin() - radius) - 1,
                (int) (ys.getMin() - radius) - 1,
                (int) (xs.getMax() + radius) + 1,
                (int) (ys.getMax() + radius) + 1);
    }

    private static double distance(double x, double y, Spot from, Spot to) {
        double dx = to.x - from.x;
        double dy = to.y - from.y;
        double along =
                Math.max(0, Math.min(1, ((x - from.x) * dx + (y - from.y) * dy) / Math.max(1e-9, dx * dx + dy * dy)));
        double offX = x - from.x - along * dx;
        double offY = y - from.y - along * dy;
        return Math.sqrt(offX * offX + offY * offY);
    }
}
