package quell.io.codec;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.util.Arrays;
import quell.engine.Parallel;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Samples;
import quell.image.Scale;

/** Turns what ImageIO decoded into deep samples, keeping their values. */
final class DeepRasters {
    private static final int LARGEST_EXACT_FLOAT = 1 << 24;

    private final Raster raster;
    private final Samples samples;
    private final boolean signed;
    private final boolean premultiplied;
    private final double alphaGain;
    private volatile boolean rounded;

    private DeepRasters(BufferedImage image, Depth depth, boolean signed) {
        ColorModel model = image.getColorModel();
        this.raster = image.getRaster();
        this.signed = signed;
        this.premultiplied = model.hasAlpha() && model.isAlphaPremultiplied();
        this.samples = Samples.blank(
                depth,
                Scale.BYTE,
                model.getNumColorComponents(),
                model.hasAlpha(),
                image.getWidth() * image.getHeight());
        int bits = model.getComponentSize(model.getNumComponents() - 1) - (signed ? 1 : 0);
        this.alphaGain = depth == Depth.FLOAT ? 1 : depth.opaque() / (Math.pow(2, bits) - 1);
    }

    /** Whether eight bits could not hold its samples. Inks and packed pixels are narrowed all the same. */
    static boolean suits(BufferedImage image, boolean signed) {
        ColorModel model = image.getColorModel();
        return model instanceof ComponentColorModel
                && model.getNumColorComponents() % 2 == 1
                && image.getRaster().getNumBands() >= model.getNumComponents()
                && (signed || model.getComponentSize(0) > 8);
    }

    static Bitmap toBitmap(BufferedImage image, boolean signed, Decoding decoding) {
        int type = image.getSampleModel().getDataType();
        Depth depth = switch (type) {
            case DataBuffer.TYPE_FLOAT, DataBuffer.TYPE_DOUBLE -> Depth.FLOAT;
            case DataBuffer.TYPE_INT -> signed ? Depth.SIGNED_INT : Depth.INT;
            default -> signed ? Depth.SIGNED_SHORT : Depth.SHORT;
        };
        DeepRasters rows = new DeepRasters(image, depth, signed);
        Parallel.forEachRow(decoding.job().between(1, 1), image.getWidth(), image.getHeight(), rows::copyRow);
        if (rows.rounded) {
            decoding.lose("values beyond " + LARGEST_EXACT_FLOAT + " were rounded to about seven digits");
        }
        return decoding.wrap(image.getWidth(), image.getHeight(), rows.samples);
    }

    private void copyRow(int y) {
        int width = raster.getWidth();
        int colours = samples.colours();
        if (samples.isShort() && !samples.hasAlpha()) {
            short[] row = (short[]) raster.getDataElements(0, y, width, 1, null);
            for (int c = 0, bands = raster.getNumBands(); c < colours; c++) {
                short[] plane = samples.shorts(colours - 1 - c);
                for (int x = 0; x < width; x++) {
                    plane[y * width + x] = row[x * bands + c];
                }
            }
            return;
        }
        for (int band = samples.planes() - 1; band >= 0; band--) {
            double[] row = values(y, band);
            for (int x = 0, at = y * width; x < width; x++, at++) {
                if (band == colours) {
                    samples.set(colours, at, row[x] * alphaGain);
                } else {
                    rounded |= (float) row[x] != row[x] && Double.isFinite(row[x]) && !isMarker(row[x]);
                    double opacity = premultiplied ? samples.opacity(at) : 1;
                    samples.set(colours - 1 - band, at, opacity > 0 ? row[x] / opacity : row[x]);
                }
            }
        }
    }

    /** The ends of an integer's range stand for missing pixels. */
    private boolean isMarker(double value) {
        return samples.depth().nearest(value + 2) < value + 2 || samples.depth().nearest(value - 2) > value - 2;
    }

    private double[] values(int y, int band) {
        double[] values = new double[raster.getWidth()];
        if (samples.depth() == Depth.FLOAT) {
            return raster.getSamples(0, y, values.length, 1, band, values);
        }
        int[] whole = raster.getSamples(0, y, values.length, 1, band, new int[values.length]);
        int unused = Integer.SIZE - raster.getSampleModel().getSampleSize(0);
        Arrays.setAll(values, i -> signed ? whole[i] << unused >> unused : (double) Integer.toUnsignedLong(whole[i]));
        return values;
    }
}
