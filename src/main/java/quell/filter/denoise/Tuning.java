package quell.filter.denoise;

/**
 * What a photographer tunes in Auto Denoise.
 *
 * @param luma the strength on grain; 1 is as measured
 * @param chroma the strength on colour noise
 * @param detail the share of the finest luma that is given back
 * @param shadows what both strengths are multiplied by in dark parts
 * @param highlights the same in light parts
 * @param sharpen how much edges are crispened
 */
public record Tuning(float luma, float chroma, float detail, float shadows, float highlights, float sharpen) {
    // Each has its full say up to this far from its end of the grey levels, and none from the second on.
    private static final float FULL = 48;
    private static final float NONE = 144;

    public boolean followsTone() {
        return shadows != 1 || highlights != 1;
    }

    /** What the strengths are multiplied by at a grey level. */
    public float atTone(float level) {
        return 1 + (shadows - 1) * say(level) + (highlights - 1) * say(255 - level);
    }

    /** The most that {@link #atTone} gives. */
    public float strongestTone() {
        return Math.max(1, Math.max(shadows, highlights));
    }

    private static float say(float distance) {
        float share = Math.max(0, Math.min(1, (NONE - distance) / (NONE - FULL)));
        return share * share * (3 - 2 * share);
    }
}
