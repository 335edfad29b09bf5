package quell.network;

import quell.engine.Workspace;
import quell.kernel.NetworkKernels;

/** The two arrays that all stages of a tile work in. A stage fetches its rows before it uses them. */
@SuppressWarnings("ArrayRecordComponent") // never compared or printed
record Scratch(float[] inputs, float[] products) {
    static Scratch in(Workspace work) {
        return new Scratch(
                work.floats(NetworkKernels.RUN * NetworkKernels.PITCH), work.floats(16 * NetworkKernels.PLANE_STEP));
    }
}
