package quell.filter.denoise;

import static quell.filter.ChoiceSetting.option;
import static quell.filter.CommonSettings.NEIGHBORS;

import java.util.List;
import java.util.function.Consumer;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.Pass;
import quell.filter.ChoiceSetting;
import quell.filter.LocalFilter;
import quell.filter.NumberSetting;
import quell.filter.Numbers;
import quell.filter.Page;
import quell.filter.Setting;
import quell.filter.Step;

/**
 * Perona–Malik anisotropic diffusion: {@code I += λ·Σ w·c(d)·d} over the neighbours, where {@code d} is the neighbour
 * minus the pixel and {@code w} is 1, or 1/√2 on diagonals. Differences well under κ even out, and those well over it
 * stay. Nothing is rounded between iterations, and the image's edge is replicated anew for each.
 */
public final class Diffusion extends LocalFilter {
    private enum Conductance {
        EXP,
        RECIPROCAL
    }

    private enum Mode {
        LUMA,
        RGB
    }

    private static final NumberSetting ITERATIONS =
            NumberSetting.whole("iterations", "Iterations", 10, 1, 200, "More iterations smooth further.");
    private static final NumberSetting LAMBDA = NumberSetting.decimal(
            "lambda",
            "Lambda λ",
            0.2,
            0,
            1,
            "The step of one iteration: at most 0.25 with 4 neighbours, 0.125 with 8.");
    private static final NumberSetting KAPPA = NumberSetting.decimal(
            "kappa", "Kappa κ", 20, 0.1, 255, "Differences above this many grey levels count as edges.");
    private static final ChoiceSetting<Conductance> CONDUCTANCE = new ChoiceSetting<>(
            "conductance",
            "Conductance",
            "Exponential keeps edges crisper; reciprocal smooths more evenly.",
            List.of(option(Conductance.EXP, "Exponential"), option(Conductance.RECIPROCAL, "Reciprocal")));
    private static final ChoiceSetting<Mode> MODE = new ChoiceSetting<>(
                    "mode",
                    "Luma only",
                    "Luma smooths brightness and leaves colour as it is; otherwise each channel is smoothed.",
                    List.of(option(Mode.LUMA, "Luma only"), option(Mode.RGB, "Each channel")))
            .asCheckBox();

    public Diffusion() {
        super(
                "diffusion",
                "Anisotropic Diffusion",
                "Smooths flat areas step by step, and stops at edges (Perona–Malik).",
                ITERATIONS,
                LAMBDA,
                KAPPA,
                CONDUCTANCE,
                NEIGHBORS,
                MODE);
    }

    @Override
    public List<Setting<?>> colourSettings() {
        return List.of(MODE);
    }

    @Override
    public double limit(NumberSetting setting, Step step) {
        return setting.equals(LAMBDA) ? 1.0 / step.get(NEIGHBORS) : setting.max();
    }

    @Override
    public Step reconcile(Step step, Consumer<String> warnings) {
        double stable = limit(LAMBDA, step);
        if (step.get(LAMBDA) <= stable) {
            return step;
        }
        warnings.accept("lambda=" + step.text(LAMBDA) + " is unstable with " + step.text(NEIGHBORS)
                + " neighbours, so it was lowered to " + Numbers.format(stable));
        return step.with(LAMBDA, stable);
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        int iterations = step.getInt(ITERATIONS);
        DiffusionTiles tiles = new DiffusionTiles(
                iterations,
                step.getFloat(LAMBDA),
                step.get(KAPPA),
                step.get(CONDUCTANCE) == Conductance.EXP,
                step.get(NEIGHBORS) == 8,
                step.get(MODE) == Mode.LUMA);
        return List.of(Pass.overBlocks(iterations, iterations, Border.REPLICATE, tiles));
    }
}
