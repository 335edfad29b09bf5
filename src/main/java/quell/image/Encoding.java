package quell.image;

/** How an image's values stand to the light, as its file says. Its {@link Scale} gives black and white. */
public enum Encoding {
    /** The file does not say, so they may be tones, light or counts. */
    UNSTATED,
    /** Tones under a curve such as sRGB's, as in a developed photograph. */
    GAMMA,
    /** In proportion to the light. */
    LINEAR,
    /** The same, with a colour sensor's four planes alternating in one grey picture. */
    MOSAIC
}
