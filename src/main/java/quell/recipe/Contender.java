package quell.recipe;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import quell.filter.Setting;
import quell.filter.Step;

/** A denoiser that Compare Filters shows, with the values of its main settings that are worth trying. */
public enum Contender {
    AUTO("auto", "luma 0.6 0.8 1.2 1.5 2", "chroma 0.6 1.4 2"),
    NON_LOCAL_MEANS("nlm", "sigma 3 5 7 10 14 18 22 26 32 40 50 65", "patch 3 5 7"),
    TOTAL_VARIATION("tv", "weight 2 4 7 10 14 20 28 40 56"),
    BILATERAL("bilateral", "range 6 12 18 25 35 50 70 100 150", "sigma 0.7 1 1.5 2 3"),
    DIFFUSION(
            "diffusion",
            "conductance exp reciprocal",
            "mode luma rgb",
            "kappa 3 6 10 15 20 30 45 70",
            "iterations 2 4 7 10 15 25"),
    MEDIAN("median", "size 3 5 7 9", "shape square cross", "passes 1 2 3"),
    DESPECKLE("despeckle");

    private static final int ROUNDS = 2;

    private final String initial;
    private final String trials;

    Contender(String initial, String... trials) {
        this.initial = initial;
        this.trials = String.join("\n", trials);
    }

    public Step initial() {
        return StepParser.parse(initial);
    }

    /** The step with the least error, found one setting at a time. */
    public Step best(ToDoubleFunction<Step> error) {
        Map<Step, Double> known = new LinkedHashMap<>();
        ToDoubleFunction<Step> remembered = step -> known.computeIfAbsent(step, error::applyAsDouble);
        Step best = initial();
        for (int round = 0; round < ROUNDS; round++) {
            for (String trial : trials.lines().toList()) {
                List<String> words = List.of(trial.split(" ", -1));
                Setting<?> setting =
                        Names.find("setting", words.get(0), best.filter().settings(), Setting::name);
                for (String value : words.subList(1, words.size())) {
                    Step other = with(best, setting, value);
                    best = remembered.applyAsDouble(other) < remembered.applyAsDouble(best) ? other : best;
                }
            }
        }
        return best;
    }

    private static <T> Step with(Step step, Setting<T> setting, String value) {
        return step.with(setting, setting.parse(value, warning -> {}));
    }
}
