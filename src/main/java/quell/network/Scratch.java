package quell.network;

import quell.engine.Workspace;

/** The two arrays that all stages of a tile work in. A stage fetches its rows before it uses them. */
@SuppressWarnings("ArrayRecordComponent") // never compared or printed
record Scratch(float[] inputs, float[] products) {
    static Scratch forChannels(int most, Workspace work) {
        int step = WindowStage.planeStep(most);
        return new Scratch(work.floats(4 * step), work.floats(16 * step));
    }
}
