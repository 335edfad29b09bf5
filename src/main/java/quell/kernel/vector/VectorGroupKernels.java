package quell.kernel.vector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static quell.kernel.vector.Species.FLOATS;
import static quell.kernel.vector.Species.STEP;

import jdk.incubator.vector.FloatVector;
import quell.kernel.GroupKernels;

/** The vector twin of {@link GroupKernels}. */
public final class VectorGroupKernels extends GroupKernels {
    @Override
    public void distances(float[] plane, int patch, int others, int stride, float[] target) {
        for (int i = 0; i < GROUP; i += 2 * STEP) {
            FloatVector left = FloatVector.zero(FLOATS);
            FloatVector right = left;
            for (int n = 0; n < PATCH * PATCH; n++) {
                int at = (n >> 3) * stride + (n & 7);
                FloatVector own = FloatVector.broadcast(FLOATS, plane[patch + at]);
                FloatVector d = fromArray(FLOATS, plane, others + at + i).sub(own);
                FloatVector e = fromArray(FLOATS, plane, others + at + i + STEP).sub(own);
                left = left.add(d.mul(d));
                right = right.add(e.mul(e));
            }
            left.intoArray(target, i);
            right.intoArray(target, i + STEP);
        }
    }

    @Override
    public void product(float[] a, int rowStep, int depthStep, float[] b, int depth, float[] target, int rows) {
        for (int row = 0; row < rows; row += 4) {
            for (int i = 0; i < GROUP; i += STEP) {
                FloatVector first = FloatVector.zero(FLOATS);
                FloatVector second = first;
                FloatVector third = first;
                FloatVector fourth = first;
                for (int k = 0; k < depth; k++) {
                    int at = row * rowStep + k * depthStep;
                    FloatVector shared = fromArray(FLOATS, b, k * GROUP + i);
                    first = first.add(shared.mul(a[at]));
                    second = second.add(shared.mul(a[at + rowStep]));
                    third = third.add(shared.mul(a[at + 2 * rowStep]));
                    fourth = fourth.add(shared.mul(a[at + 3 * rowStep]));
                }
                first.intoArray(target, row * GROUP + i);
                second.intoArray(target, (row + 1) * GROUP + i);
                third.intoArray(target, (row + 2) * GROUP + i);
                fourth.intoArray(target, (row + 3) * GROUP + i);
            }
        }
    }

    @Override
    public void subtractOuter(float[] matrix, float[] column, float[] row, int rows) {
        for (int i = 0; i < GROUP; i += STEP) {
            FloatVector part = fromArray(FLOATS, row, i);
            for (int r = 0; r < rows; r++) {
                fromArray(FLOATS, matrix, r * GROUP + i)
                        .sub(part.mul(column[r]))
                        .intoArray(matrix, r * GROUP + i);
            }
        }
    }
}
