package quell.io.codec;

import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.util.Arrays;
import java.util.Locale;
import quell.image.Argb;

/**
 * Brings a raster's samples of any depth to levels from 0 to 255, not premultiplied.
 *
 * <p>Unsigned samples of up to 16 bits keep their place in their range. Floats from 0 to 1 do too. Other floats, and
 * signed or 32-bit integers, are measurements with no agreed white, so they are stretched from the least to the most.
 */
final class SampleScale {
    private final Raster raster;
    private final ColorModel model;
    private final boolean floating;
    private final boolean signed;
    private final double[] black;
    private final double[] gain;

    SampleScale(Raster raster, ColorModel model, boolean signed, Decoding decoding) {
        this.signed = signed;
        this.raster = raster;
        this.model = model;
        int type = raster.getSampleModel().getDataType();
        floating = type == DataBuffer.TYPE_FLOAT || type == DataBuffer.TYPE_DOUBLE;
        black = new double[raster.getNumBands()];
        gain = new double[raster.getNumBands()];
        int[] depths = model.getComponentSize();
        Arrays.setAll(
                gain, band -> floating ? 255 : 255 / (Math.pow(2, depths[Math.min(band, depths.length - 1)]) - 1));
        int deepest = Arrays.stream(depths).max().orElse(8);
        if (floating || deepest > 16 || signed) {
            String kind = floating ? "floating-point" : (signed ? "signed " : "") + deepest + "-bit";
            stretch(kind + " samples were reduced to 8 bits", decoding);
        } else {
            decoding.loseDepth(deepest);
        }
    }

    private void stretch(String loss, Decoding decoding) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int y = 0; y < raster.getHeight(); y++) {
            double[] samples = samples(y);
            for (int i = 0; i < samples.length; i++) {
                if (i % gain.length < model.getNumColorComponents() && Double.isFinite(samples[i])) {
                    least = Math.min(least, samples[i]);
                    most = Math.max(most, samples[i]);
                }
            }
        }
        // Sharpening and resampling leave a picture's floats a little outside their range.
        if (least >= most || (floating && least > -0.25 && most < 1.25)) {
            decoding.lose(loss);
            return;
        }
        Arrays.fill(black, 0, model.getNumColorComponents(), least);
        Arrays.fill(gain, 0, model.getNumColorComponents(), 255 / (most - least));
        decoding.lose(String.format(Locale.ROOT, "%s, with %.6g as black and %.6g as white", loss, least, most));
    }

    private double[] samples(int y) {
        double[] samples = new double[raster.getWidth() * gain.length];
        if (floating) {
            return raster.getPixels(0, y, raster.getWidth(), 1, samples);
        }
        int[] whole = raster.getPixels(0, y, raster.getWidth(), 1, new int[samples.length]);
        int unused = Integer.SIZE - raster.getSampleModel().getSampleSize(0);
        Arrays.setAll(samples, i -> signed ? whole[i] << unused >> unused : (double) Integer.toUnsignedLong(whole[i]));
        return samples;
    }

    /** One row's levels, interleaved like the raster's bands. */
    int[] row(int y) {
        double[] samples = samples(y);
        int[] levels = new int[samples.length];
        int alphaBand = model.getNumColorComponents();
        boolean premultiplied = model.hasAlpha() && model.isAlphaPremultiplied();
        for (int at = 0; at < samples.length; at += gain.length) {
            double opacity = premultiplied ? samples[at + alphaBand] * gain[alphaBand] / 255 : 1;
            for (int band = 0; band < gain.length; band++) {
                double level = (samples[at + band] - black[band]) * gain[band];
                levels[at + band] =
                        Argb.round(premultiplied && band < alphaBand && opacity > 0 ? level / opacity : level);
            }
        }
        return levels;
    }
}
