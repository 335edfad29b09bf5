package quell.network;

/**
 * A convolution as the file holds it.
 *
 * @param size the side of its window
 * @param weights by output, row, column and input
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or printed
record LayerWeights(int inputs, int outputs, int size, float[] weights, float[] biases) {
    float weight(int output, int row, int column, int input) {
        return weights[((output * size + row) * size + column) * inputs + input];
    }
}
