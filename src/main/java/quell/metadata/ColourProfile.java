package quell.metadata;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.ColorConvertOp;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferUShort;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Depths;
import quell.image.Samples;
import quell.image.Srgb;

/**
 * An ICC profile: what the stored values mean as colours. It travels with the image byte for byte, and is only put to
 * work for display, for CMYK, and for formats that cannot hold it. A profile that turns out to be broken counts as
 * sRGB.
 */
public final class ColourProfile {
    private static final int HEADER = 128;
    private static final int EXIF_SRGB = 1;
    private static final int BATCH = 1 << 16;
    private static final int PROBE_STEPS = 6;

    private final Bytes bytes;
    private final int channels;
    private @Nullable ColorConvertOp toSrgb;
    private @Nullable Boolean srgb;

    private ColourProfile(Bytes bytes, int channels) {
        this.bytes = bytes;
        this.channels = channels;
    }

    /** Null unless the bytes are a grey, RGB or CMYK profile. */
    public static @Nullable ColourProfile parse(Bytes bytes) {
        if (bytes.length() <= HEADER || !bytes.slice(36, 40).startsWith("acsp")) {
            return null;
        }
        return switch (bytes.slice(16, 20).latin1()) {
            case "GRAY" -> new ColourProfile(bytes, 1);
            case "RGB " -> new ColourProfile(bytes, 3);
            case "CMYK" -> new ColourProfile(bytes, 4);
            default -> null;
        };
    }

    /** For a file that states its primaries, as {@link Colorimetry#srgbChromaticities} has them, and its curve. */
    public static @Nullable ColourProfile of(double[] chromaticities, DoubleUnaryOperator light) {
        return parse(MadeProfiles.rgb(chromaticities, light));
    }

    public static ColourProfile srgb() {
        return new ColourProfile(MadeProfiles.rgb(Colorimetry.srgbChromaticities(), Srgb::toLight), 3);
    }

    /** The profile in a main directory. Cameras set to Adobe RGB embed none, and say so in two EXIF tags instead. */
    static @Nullable ColourProfile in(Directory tags) {
        Directory camera = tags.child(Tags.EXIF_DIRECTORY);
        boolean adobeRgb = !tags.has(Tags.ICC_PROFILE)
                && camera.integer(Tags.COLOUR_SPACE, 0) != EXIF_SRGB
                && camera.child(Tags.INTEROP_DIRECTORY)
                        .bytes(Tags.INTEROP_INDEX)
                        .startsWith("R03");
        return parse(adobeRgb ? MadeProfiles.adobeRgb() : tags.bytes(Tags.ICC_PROFILE));
    }

    public Bytes bytes() {
        return bytes;
    }

    public boolean isCmyk() {
        return channels == 4;
    }

    /** Whether converting to sRGB would change nothing that can be seen. */
    public synchronized boolean isSrgb() {
        if (srgb == null) {
            int[] probes = new int[PROBE_STEPS * PROBE_STEPS * PROBE_STEPS];
            int level = 255 / (PROBE_STEPS - 1);
            Arrays.setAll(
                    probes,
                    i -> channels == 1
                            ? Argb.grey(i)
                            : Argb.of(
                                    255,
                                    i % PROBE_STEPS * level,
                                    i / PROBE_STEPS % PROBE_STEPS * level,
                                    i / (PROBE_STEPS * PROBE_STEPS) * level));
            int[] converted = probes.clone();
            convertToSrgb(converted);
            int largest = 0;
            for (int i = 0; i < 3 * probes.length; i++) {
                largest = Math.max(
                        largest, Math.abs(Argb.channel(probes[i / 3], i % 3) - Argb.channel(converted[i / 3], i % 3)));
            }
            srgb = largest <= 2;
        }
        return srgb;
    }

    /** Whether values are in proportion to the light, whatever the primaries. */
    public boolean isLinear() {
        int[] quarter = {Argb.grey(64)};
        convertToSrgb(quarter);
        return Math.abs(Argb.green(quarter[0]) - 255 * Srgb.fromLight(64 / 255.0)) < 6;
    }

    /** Converts grey or RGB pixels in place, keeping their alpha. */
    public void convertToSrgb(int[] pixels) {
        for (int start = 0; start < pixels.length && !isCmyk(); start += BATCH) {
            int count = Math.min(BATCH, pixels.length - start);
            byte[] samples = new byte[count * channels];
            for (int i = 0; i < count; i++) {
                for (int c = 0; c < channels; c++) {
                    samples[i * channels + c] = (byte) Argb.channel(pixels[start + i], 2 - c);
                }
            }
            if (!convertToSrgb(samples, pixels, start)) {
                return;
            }
        }
    }

    /** Replaces the colour of pixels from {@code start} on by that of interleaved samples; false if it cannot. */
    public boolean convertToSrgb(byte[] samples, int[] pixels, int start) {
        int count = samples.length / channels;
        byte[] rgb = new byte[3 * count];
        if (!convert(new DataBufferByte(samples, samples.length), new DataBufferByte(rgb, rgb.length))) {
            return false;
        }
        for (int i = 0; i < count; i++) {
            pixels[start + i] = Argb.of(
                    Argb.alpha(pixels[start + i]), rgb[3 * i] & 0xFF, rgb[3 * i + 1] & 0xFF, rgb[3 * i + 2] & 0xFF);
        }
        return true;
    }

    /**
     * A profile that a grey or a colour file may hold and that keeps the look, or null if none is needed or possible.
     */
    @Nullable
    ColourProfile suitedTo(boolean grey) {
        if (channels == (grey ? 1 : 3)) {
            return this;
        }
        if (!grey || isCmyk() || isSrgb()) {
            return null;
        }
        int[] greys = new int[256];
        Arrays.setAll(greys, Argb::grey);
        convertToSrgb(greys);
        return parse(MadeProfiles.grey(Arrays.stream(greys).map(Argb::green).toArray()));
    }

    /** An image in sRGB: of 8 bits if it has those, and otherwise of 16. Alpha stays. */
    public Bitmap convertToSrgb(Bitmap image) {
        if (!image.isDeep()) {
            int[] pixels = image.pixels().clone();
            convertToSrgb(pixels);
            // A conversion can leave greys a level apart.
            Arrays.setAll(
                    pixels,
                    i -> image.isGrey()
                            ? Argb.of(
                                    Argb.alpha(pixels[i]),
                                    Argb.green(pixels[i]),
                                    Argb.green(pixels[i]),
                                    Argb.green(pixels[i]))
                            : pixels[i]);
            return Bitmap.wrap(image.width(), image.height(), pixels);
        }
        // A copy, which is changed in place.
        Bitmap result = Depths.fillShorts(image);
        Samples samples = result.samples();
        int length = image.width() * image.height();
        for (int start = 0; start < length && !isCmyk(); start += BATCH) {
            int count = Math.min(BATCH, length - start);
            short[] own = new short[count * channels];
            short[] rgb = new short[3 * count];
            for (int i = 0; i < own.length; i++) {
                own[i] = (short) (int) samples.colour(2 - i % channels, start + i / channels);
            }
            boolean done = convert(new DataBufferUShort(own, own.length), new DataBufferUShort(rgb, rgb.length));
            for (int c = 0; c < samples.colours() && done; c++) {
                for (int i = 0; i < count; i++) {
                    samples.shorts(c)[start + i] = rgb[3 * i + (samples.colours() == 1 ? 1 : 2 - c)];
                }
            }
        }
        return Bitmap.wrap(image.width(), image.height(), samples);
    }

    /** From interleaved samples to interleaved RGB; false if the profile is broken. */
    private synchronized boolean convert(DataBuffer samples, DataBuffer rgb) {
        try {
            if (toSrgb == null) {
                ICC_Profile target = ((ICC_ColorSpace) ColorSpace.getInstance(ColorSpace.CS_sRGB)).getProfile();
                toSrgb = new ColorConvertOp(new ICC_Profile[] {ICC_Profile.getInstance(bytes.toArray()), target}, null);
            }
            toSrgb.filter(raster(samples, channels), raster(rgb, 3));
            return true;
        } catch (RuntimeException broken) {
            return false;
        }
    }

    private static WritableRaster raster(DataBuffer samples, int bands) {
        int[] offsets = new int[bands];
        Arrays.setAll(offsets, band -> band);
        return Raster.createInterleavedRaster(
                samples, samples.getSize() / bands, 1, samples.getSize(), bands, offsets, null);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ColourProfile profile && bytes.equals(profile.bytes);
    }

    @Override
    public int hashCode() {
        return bytes.hashCode();
    }
}
