package quell.filter.smooth;

import static quell.filter.CommonSettings.BORDER_WITHOUT_SHRINK;

import java.util.Arrays;
import java.util.List;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.linear.Convolution;
import quell.filter.LocalFilter;
import quell.filter.MatrixSetting;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Step;
import quell.filter.SwitchSetting;

/** Any kernel, laid over the image as it is written: not flipped. */
public final class Convolve extends LocalFilter {
    // 0.1 + 0.2 − 0.3 is meant as 0.
    private static final double ROUNDING = 1e-12;

    private static final MatrixSetting KERNEL = new MatrixSetting(
            "kernel",
            "Kernel",
            "1,2,1;2,4,2;1,2,1",
            "The weights, rows from the top down, with the pixel itself in the centre.");
    private static final SwitchSetting NORMALIZE =
            new SwitchSetting("normalize", "Normalise", true, "Divides by the sum of the weights, unless that is 0.");
    private static final NumberSetting OFFSET =
            NumberSetting.decimal("offset", "Offset", 0, -255, 255, "Added to the result; 128 shows negative values.");

    public Convolve() {
        super(
                "convolve",
                "Custom Kernel",
                "Weights each pixel's surroundings by a kernel of your own.",
                KERNEL,
                NORMALIZE,
                OFFSET,
                BORDER_WITHOUT_SHRINK);
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        double[][] kernel = step.get(KERNEL).toArray();
        double sum = Arrays.stream(kernel).flatMapToDouble(Arrays::stream).sum();
        double magnitude = Arrays.stream(kernel)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .sum();
        if (step.get(NORMALIZE) && Math.abs(sum) > ROUNDING * magnitude) {
            Arrays.stream(kernel).forEach(row -> Arrays.setAll(row, i -> row[i] / sum));
        }
        return List.of(new Convolution(kernel, step.get(OFFSET)).pass(step.get(BORDER_WITHOUT_SHRINK)));
    }
}
