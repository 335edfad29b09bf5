package quell.filter.sharpen;

import static quell.filter.CommonSettings.BORDER_WITHOUT_SHRINK;
import static quell.filter.CommonSettings.NEIGHBORS;

import java.util.List;
import quell.engine.NeighbourRows;
import quell.engine.Pass;
import quell.engine.linear.Convolution;
import quell.filter.Step;
import quell.kernel.SquareKernels;

/** The filters that are built on ∇²f: the sum of the 4 or 8 neighbours, minus 4 or 8 times the pixel. */
final class SecondDerivative {
    private SecondDerivative() {}

    /** {@code own · f + sign · ∇²f + offset}. */
    static List<Pass> plan(Step step, double own, int sign, int offset) {
        int neighbours = step.get(NEIGHBORS);
        int corner = neighbours == 8 ? sign : 0;
        double[][] kernel = {{corner, sign, corner}, {sign, own - sign * neighbours, sign}, {corner, sign, corner}};
        Pass pass = new Convolution(kernel, offset).pass(step.get(BORDER_WITHOUT_SHRINK));
        if (corner != 0 || (own != 0 && own != 1)) {
            return List.of(pass);
        }
        SquareKernels.Weights weights = new SquareKernels.Weights((int) own - sign * neighbours, sign, offset);
        NeighbourRows rows = row -> SquareKernels.get().weigh(row, weights);
        return List.of(pass.orPacked(rows.pass(step.get(BORDER_WITHOUT_SHRINK))));
    }
}
