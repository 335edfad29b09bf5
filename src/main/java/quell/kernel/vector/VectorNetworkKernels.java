package quell.kernel.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static quell.kernel.Fused.FUSED;
import static quell.kernel.vector.Species.FLOATS;
import static quell.kernel.vector.Species.STEP;

import jdk.incubator.vector.FloatVector;
import quell.kernel.NetworkKernels;

/** The vector twin of {@link NetworkKernels}. */
public final class VectorNetworkKernels extends NetworkKernels {
    /** Twelve sums, two weights and a value fill the sixteen registers of AVX2. */
    @Override
    public void multiply(
            float[] source,
            int from,
            int depth,
            float[] weights,
            int panel,
            int wanted,
            float[] target,
            int to,
            int targetStep) {
        for (int output = 0; output < wanted; output += 2 * STEP) {
            FloatVector a0 = fromArray(FLOATS, weights, panel + output);
            FloatVector a1 = fromArray(FLOATS, weights, panel + output + STEP);
            FloatVector b0 = a0;
            FloatVector b1 = a1;
            FloatVector c0 = a0;
            FloatVector c1 = a1;
            FloatVector d0 = a0;
            FloatVector d1 = a1;
            FloatVector e0 = a0;
            FloatVector e1 = a1;
            FloatVector f0 = a0;
            FloatVector f1 = a1;
            int row = panel + output;
            for (int k = from; k < from + depth; k++) {
                row += OUTPUTS;
                FloatVector left = fromArray(FLOATS, weights, row);
                FloatVector right = fromArray(FLOATS, weights, row + STEP);
                FloatVector value = broadcast(FLOATS, source[k]);
                a0 = FUSED ? value.fma(left, a0) : value.mul(left).add(a0);
                a1 = FUSED ? value.fma(right, a1) : value.mul(right).add(a1);
                value = broadcast(FLOATS, source[k + PITCH]);
                b0 = FUSED ? value.fma(left, b0) : value.mul(left).add(b0);
                b1 = FUSED ? value.fma(right, b1) : value.mul(right).add(b1);
                value = broadcast(FLOATS, source[k + 2 * PITCH]);
                c0 = FUSED ? value.fma(left, c0) : value.mul(left).add(c0);
                c1 = FUSED ? value.fma(right, c1) : value.mul(right).add(c1);
                value = broadcast(FLOATS, source[k + 3 * PITCH]);
                d0 = FUSED ? value.fma(left, d0) : value.mul(left).add(d0);
                d1 = FUSED ? value.fma(right, d1) : value.mul(right).add(d1);
                value = broadcast(FLOATS, source[k + 4 * PITCH]);
                e0 = FUSED ? value.fma(left, e0) : value.mul(left).add(e0);
                e1 = FUSED ? value.fma(right, e1) : value.mul(right).add(e1);
                value = broadcast(FLOATS, source[k + 5 * PITCH]);
                f0 = FUSED ? value.fma(left, f0) : value.mul(left).add(f0);
                f1 = FUSED ? value.fma(right, f1) : value.mul(right).add(f1);
            }
            a0.intoArray(target, to + output);
            a1.intoArray(target, to + output + STEP);
            b0.intoArray(target, to + targetStep + output);
            b1.intoArray(target, to + targetStep + output + STEP);
            c0.intoArray(target, to + 2 * targetStep + output);
            c1.intoArray(target, to + 2 * targetStep + output + STEP);
            d0.intoArray(target, to + 3 * targetStep + output);
            d1.intoArray(target, to + 3 * targetStep + output + STEP);
            e0.intoArray(target, to + 4 * targetStep + output);
            e1.intoArray(target, to + 4 * targetStep + output + STEP);
            f0.intoArray(target, to + 5 * targetStep + output);
            f1.intoArray(target, to + 5 * targetStep + output + STEP);
        }
    }

    @Override
    public void spread(float[] first, float[] second, float sign, int from, int channels, int blocks, float[] planes) {
        FloatVector signs = broadcast(FLOATS, sign);
        for (int block = 0; block < blocks; block++) {
            for (int c = 0; c < channels; c += STEP) {
                int in = from + 2 * block * channels + c;
                int out = block * PITCH + c;
                FloatVector d0 = fromArray(FLOATS, second, in).mul(signs).add(fromArray(FLOATS, first, in));
                FloatVector d1 = fromArray(FLOATS, second, in + channels)
                        .mul(signs)
                        .add(fromArray(FLOATS, first, in + channels));
                FloatVector d2 = fromArray(FLOATS, second, in + 2 * channels)
                        .mul(signs)
                        .add(fromArray(FLOATS, first, in + 2 * channels));
                FloatVector d3 = fromArray(FLOATS, second, in + 3 * channels)
                        .mul(signs)
                        .add(fromArray(FLOATS, first, in + 3 * channels));
                d0.sub(d2).intoArray(planes, out);
                d1.add(d2).intoArray(planes, out + channels);
                d2.sub(d1).intoArray(planes, out + 2 * channels);
                d1.sub(d3).intoArray(planes, out + 3 * channels);
            }
        }
    }

    @Override
    public void gather(float[] planes, int channels, int wanted, int blocks, float[] upper, float[] lower, int to) {
        for (int block = 0; block < blocks; block++) {
            for (int c = 0; c < wanted; c += STEP) {
                int in = block * channels + c;
                int out = to + 2 * block * channels + c;
                FloatVector second = fromArray(FLOATS, planes, in + 4 * PLANE_STEP);
                FloatVector third = fromArray(FLOATS, planes, in + 8 * PLANE_STEP);
                FloatVector up0 = second.add(third).add(fromArray(FLOATS, planes, in));
                FloatVector low0 = second.sub(third.add(fromArray(FLOATS, planes, in + 12 * PLANE_STEP)));
                second = fromArray(FLOATS, planes, in + 5 * PLANE_STEP);
                third = fromArray(FLOATS, planes, in + 9 * PLANE_STEP);
                FloatVector up1 = second.add(third).add(fromArray(FLOATS, planes, in + PLANE_STEP));
                FloatVector low1 = second.sub(third.add(fromArray(FLOATS, planes, in + 13 * PLANE_STEP)));
                second = fromArray(FLOATS, planes, in + 6 * PLANE_STEP);
                third = fromArray(FLOATS, planes, in + 10 * PLANE_STEP);
                FloatVector up2 = second.add(third).add(fromArray(FLOATS, planes, in + 2 * PLANE_STEP));
                FloatVector low2 = second.sub(third.add(fromArray(FLOATS, planes, in + 14 * PLANE_STEP)));
                second = fromArray(FLOATS, planes, in + 7 * PLANE_STEP);
                third = fromArray(FLOATS, planes, in + 11 * PLANE_STEP);
                FloatVector up3 = second.add(third).add(fromArray(FLOATS, planes, in + 3 * PLANE_STEP));
                FloatVector low3 = second.sub(third.add(fromArray(FLOATS, planes, in + 15 * PLANE_STEP)));
                up0.add(up1.add(up2)).intoArray(upper, out);
                up1.sub(up2).sub(up3).intoArray(upper, out + channels);
                low0.add(low1.add(low2)).intoArray(lower, out);
                low1.sub(low2).sub(low3).intoArray(lower, out + channels);
            }
        }
    }

    @Override
    public void rectify(float[] row, int at, int count) {
        for (int i = 0; i < count; i += STEP) {
            FloatVector values = fromArray(FLOATS, row, at + i);
            values.add(values.abs()).mul(0.5f).intoArray(row, at + i);
        }
    }

    @Override
    public void addGated(float[] source, int from, float[] gates, int channels, int pairs, float[] row, int to) {
        for (int c = 0; c < channels; c += STEP) {
            for (int pair = 0; pair < pairs; pair++) {
                FloatVector gate = fromArray(FLOATS, gates, pair * channels + c);
                FloatVector gain = gate.div(gate.abs().add(1)).add(1);
                int at = 2 * pair * channels + c;
                fromArray(FLOATS, source, from + at)
                        .mul(gain)
                        .add(fromArray(FLOATS, row, to + at))
                        .intoArray(row, to + at);
                fromArray(FLOATS, source, from + at + channels)
                        .mul(gain)
                        .add(fromArray(FLOATS, row, to + at + channels))
                        .intoArray(row, to + at + channels);
            }
        }
    }
}
