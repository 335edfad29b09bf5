package quell.network;

import static quell.kernel.NetworkKernels.OUTPUTS;
import static quell.kernel.NetworkKernels.PIXELS;

import quell.kernel.Lanes;
import quell.kernel.NetworkKernels;

/** A matrix and its biases, padded with zeros and laid out for {@link NetworkKernels#multiply}. */
final class Panels {
    /** Gives the weight from an input to an output. Input −1 stands for the bias. */
    interface Source {
        float weight(int output, int input);
    }

    // Winograd's G, which turns three taps into four.
    private static final float[][] TAPS = {{1, 0, 0}, {0.5f, 0.5f, 0.5f}, {0.5f, -0.5f, 0.5f}, {0, 0, 1}};
    // The one product of the sixteen that counts once in each of a block's four pixels.
    private static final int PLANE_OF_BIAS = 5;

    private final int inputs;
    private final int outputs;
    private final int usedOutputs;
    private final float[] values;

    private Panels(int usedInputs, int usedOutputs, Source source) {
        this.usedOutputs = usedOutputs;
        inputs = Lanes.roundUp(usedInputs);
        outputs = (usedOutputs + OUTPUTS - 1) / OUTPUTS * OUTPUTS;
        values = new float[(inputs + 1) * outputs];
        for (int output = 0; output < usedOutputs; output++) {
            int column = output / OUTPUTS * OUTPUTS * (inputs + 1) + output % OUTPUTS;
            for (int input = -1; input < usedInputs; input++) {
                values[column + (input + 1) * OUTPUTS] = source.weight(output, input);
            }
        }
    }

    /** Some outputs of a layer whose whole window is handed over as one pixel. */
    static Panels of(LayerWeights layer, int firstOutput, int outputs) {
        int window = layer.size() * layer.size() * layer.inputs();
        return new Panels(
                window,
                outputs,
                (output, input) -> input < 0
                        ? layer.biases()[firstOutput + output]
                        : layer.weights()[(firstOutput + output) * window + input]);
    }

    /** A 3×3 layer as the sixteen matrices of Winograd's method. */
    static Panels[] winograd(LayerWeights layer) {
        Panels[] planes = new Panels[16];
        for (int plane = 0; plane < planes.length; plane++) {
            float[] down = TAPS[plane / 4];
            float[] across = TAPS[plane % 4];
            float biasShare = plane == PLANE_OF_BIAS ? 1 : 0;
            planes[plane] = new Panels(layer.inputs(), layer.outputs(), (output, input) -> {
                if (input < 0) {
                    return biasShare * layer.biases()[output];
                }
                float sum = 0;
                for (int row = 0; row < 3; row++) {
                    for (int column = 0; column < 3; column++) {
                        sum += down[row] * across[column] * layer.weight(output, row, column, input);
                    }
                }
                return sum;
            });
        }
        return planes;
    }

    int inputs() {
        return inputs;
    }

    int outputs() {
        return outputs;
    }

    /** The outputs beyond these hold anything. */
    int usedOutputs() {
        return usedOutputs;
    }

    /** Reads and writes up to {@code PIXELS − 1} pixels more than {@code count}. */
    void multiply(NetworkKernels kernels, float[] source, int from, int count, float[] target, int to) {
        for (int output = 0; output < outputs; output += OUTPUTS) {
            for (int pixel = 0; pixel < count; pixel += PIXELS) {
                kernels.multiply(
                        source,
                        from + pixel * NetworkKernels.PITCH,
                        inputs,
                        values,
                        output * (inputs + 1),
                        Math.min(OUTPUTS, usedOutputs - output),
                        target,
                        to + pixel * outputs + output,
                        outputs);
            }
        }
    }
}
