package quell.io.codec;

import org.jspecify.annotations.Nullable;
import quell.image.Argb;
import quell.metadata.ColourProfile;

/** Turns inks into sRGB: through the file's profile if it has one for them, and otherwise as ideal inks. */
public record Cmyk(@Nullable ColourProfile profile) {
    /** {@code inks} has four bytes a pixel, 255 for full cover. The pixels keep their alpha. */
    public void convert(byte[] inks, int[] pixels, int start) {
        if (profile != null && profile.isCmyk() && profile.convertToSrgb(inks, pixels, start)) {
            return;
        }
        for (int i = 0; i < inks.length / 4; i++) {
            int light = ~inks[4 * i + 3] & 0xFF;
            pixels[start + i] = Argb.of(
                    Argb.alpha(pixels[start + i]),
                    through(inks[4 * i], light),
                    through(inks[4 * i + 1], light),
                    through(inks[4 * i + 2], light));
        }
    }

    public static void noteConversion(Decoding decoding) {
        decoding.note(known -> known.withProfile(null));
        decoding.lose("the CMYK separations were converted to RGB");
    }

    private static int through(byte ink, int light) {
        return ((~ink & 0xFF) * light + 127) / 255;
    }
}
