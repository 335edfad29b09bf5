package quell.filter.denoise;

import static quell.filter.ChoiceSetting.option;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import quell.burst.Fusion;
import quell.burst.Registrar;
import quell.burst.Registration;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.filter.ChoiceSetting;
import quell.filter.Demanding;
import quell.filter.Filter;
import quell.filter.InvalidStepException;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Reporting;
import quell.filter.Step;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.image.Region;

/** Merges each page of a series with its neighbours, as a burst in which it is the reference. */
public final class Temporal extends Filter implements Demanding, Reporting {
    private enum Along {
        AUTO,
        TIME,
        DEPTH
    }

    private static final NumberSetting RADIUS =
            NumberSetting.whole("radius", "Radius", 2, 1, 20, "How many pages are taken before each, and after it.");
    private static final ChoiceSetting<Along> AXIS = new ChoiceSetting<>(
            "axis",
            "Along",
            "Auto takes time if the stack has it, and otherwise depth or its pages' order.",
            List.of(option(Along.AUTO, "Auto"), option(Along.TIME, "Time"), option(Along.DEPTH, "Depth")));

    // Findings count the frames over this much of the middle.
    private static final int JUDGED_SIDE = 512;
    private static final Analysis<List<Registration>> REGISTRATIONS = Analysis.small();

    public Temporal() {
        super(
                "temporal",
                "Across Frames",
                "Averages each page of a series with its neighbours, lined up, and only where they agree.",
                RADIUS,
                AXIS);
    }

    @Override
    public void check(Step step, Page page) {
        axis(step, page.axes());
    }

    private static int axis(Step step, Axes axes) {
        List<String> names = axes.list().stream().map(Axes.Axis::name).toList();
        List<String> wanted = switch (step.get(AXIS)) {
            case AUTO -> List.of(Axes.FRAME, Axes.SLICE, Axes.PAGE);
            case TIME -> List.of(Axes.FRAME, Axes.PAGE);
            case DEPTH -> List.of(Axes.SLICE, Axes.PAGE);
        };
        String along = step.get(AXIS) == Along.AUTO
                ? "time or depth"
                : step.get(AXIS).name().toLowerCase(Locale.ROOT);
        return wanted.stream()
                .filter(names::contains)
                .map(names::indexOf)
                .findFirst()
                .orElseThrow(
                        () -> new InvalidStepException("temporal needs several pages along " + along + ", and this "
                                + (axes.size() == 1
                                        ? "is a single picture; merge takes separate files"
                                        : "has " + axes.describe())));
    }

    private static List<Integer> neighbours(Step step, Page page) {
        int axis = axis(step, page.axes());
        int own = page.axes().position(page.index(), axis);
        int last = page.axes().list().get(axis).length() - 1;
        return IntStream.rangeClosed(Math.max(0, own - step.getInt(RADIUS)), Math.min(last, own + step.getInt(RADIUS)))
                .filter(position -> position != own)
                .mapToObj(position -> page.axes().moved(page.index(), axis, position))
                .toList();
    }

    private static Registrar registrar(Page page, Job job) {
        return Registrar.ofSeries(page.image(), page.noiseSpecimen(job), job);
    }

    /** An edit of one page leaves the next its image and changes its neighbours, so those are part of the variant. */
    private static List<Registration> register(Page page, List<Integer> neighbours, Job job) {
        Job quiet = job.between(0, 0);
        List<Integer> variant = neighbours.stream()
                .map(index -> System.identityHashCode(page.neighbour(index, quiet)))
                .toList();
        return REGISTRATIONS.of(page.image(), variant, () -> {
            Registrar registrar = registrar(page, quiet);
            return IntStream.range(0, neighbours.size())
                    .mapToObj(i -> registrar.register(
                            page.neighbour(neighbours.get(i), quiet), job.part(i, neighbours.size())))
                    .toList();
        });
    }

    @Override
    public String findings(Step step, Page page, Job job) {
        List<Registration> found = register(page, neighbours(step, page), job);
        long fitting = found.stream().filter(each -> each.misfit().isEmpty()).count();
        if (fitting == 0) {
            return "No neighbour fits this page, so it is left as it is.";
        }
        Region bounds = page.image().bounds();
        Region middle =
                new Region(bounds.width() / 2, bounds.height() / 2, 0, 0).grow(JUDGED_SIDE / 2, JUDGED_SIDE / 2);
        return (fitting == found.size() ? "All neighbours fit" : fitting + " of " + found.size() + " neighbours fit")
                + (found.stream().anyMatch(Registration::hasMoved)
                        ? ", after lining them up."
                        : ", and none has moved.")
                + " "
                + fused(step, page, middle.intersect(bounds), job.between(0, 0))
                        .counts()
                        .describe(found.size() + 1);
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        return fused(step, page, region, job).finish(page.image(), job.between(1, 1));
    }

    private static Fusion fused(Step step, Page page, Region region, Job job) {
        List<Integer> neighbours = neighbours(step, page);
        List<Registration> registrations = register(page, neighbours, job.between(0, 0.6));
        Fusion fusion = registrar(page, job.between(0.6, 0.6)).fusion(region, job.between(0.6, 0.6));
        for (int i = 0; i < neighbours.size(); i++) {
            Job part = job.between(0.6, 1).part(i, neighbours.size());
            fusion.add(page.neighbour(neighbours.get(i), part.between(0, 0)), registrations.get(i), part);
        }
        return fusion;
    }
}
