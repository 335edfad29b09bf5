package quell.io.codec;

import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.util.Arrays;
import quell.image.Argb;

/** Brings a raster's unsigned samples to levels from 0 to 255, not premultiplied. */
final class SampleScale {
    private final Raster raster;
    private final ColorModel model;
    private final double[] gain;

    SampleScale(Raster raster, ColorModel model, Decoding decoding) {
        this.raster = raster;
        this.model = model;
        boolean floating = raster.getSampleModel().getDataType() >= DataBuffer.TYPE_FLOAT;
        int[] depths = model.getComponentSize();
        gain = new double[raster.getNumBands()];
        Arrays.setAll(
                gain, band -> floating ? 255 : 255 / (Math.pow(2, depths[Math.min(band, depths.length - 1)]) - 1));
        decoding.loseDepth(Arrays.stream(depths).max().orElse(8));
    }

    /** One row's levels, interleaved like the raster's bands. */
    int[] row(int y) {
        double[] samples = raster.getPixels(0, y, raster.getWidth(), 1, new double[raster.getWidth() * gain.length]);
        int[] levels = new int[samples.length];
        int alphaBand = model.getNumColorComponents();
        boolean premultiplied = model.hasAlpha() && model.isAlphaPremultiplied();
        for (int at = 0; at < samples.length; at += gain.length) {
            double opacity = premultiplied ? samples[at + alphaBand] * gain[alphaBand] / 255 : 1;
            for (int band = 0; band < gain.length; band++) {
                double level = samples[at + band] * gain[band];
                levels[at + band] =
                        Argb.round(premultiplied && band < alphaBand && opacity > 0 ? level / opacity : level);
            }
        }
        return levels;
    }
}
