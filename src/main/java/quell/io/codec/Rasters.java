package quell.io.codec;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.awt.image.PixelInterleavedSampleModel;
import java.awt.image.Raster;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntConsumer;
import quell.engine.Parallel;
import quell.image.Argb;
import quell.image.Bitmap;

/**
 * Turns what ImageIO decoded into a bitmap, from the samples themselves. {@link BufferedImage#getRGB} would be slow,
 * and would convert grey and profiled images into other values than the file holds.
 */
public final class Rasters {
    private static final Set<Integer> STORED_AS_IS =
            Set.of(ColorSpace.TYPE_GRAY, ColorSpace.TYPE_RGB, ColorSpace.TYPE_CMYK);

    private Rasters() {}

    public static Bitmap toBitmap(BufferedImage image, Decoding decoding) {
        return toBitmap(image, image.getSampleModel().getDataType() == DataBuffer.TYPE_SHORT, decoding);
    }

    /** Only the file can say whether samples of 8 or 32 bits are {@code signed}. */
    public static Bitmap toBitmap(BufferedImage image, boolean signed, Decoding decoding) {
        if (DeepRasters.suits(image, signed)) {
            return DeepRasters.toBitmap(image, signed, decoding);
        }
        ColorModel model = image.getColorModel();
        if (model.getPixelSize() == 1) {
            decoding.noteOneBit();
        }
        Raster raster = image.getRaster();
        int width = image.getWidth();
        int[] pixels = new int[width * image.getHeight()];
        int space = model.getColorSpace().getType();
        IntConsumer row;
        if (model instanceof IndexColorModel palette) {
            row = paletteRows(raster, palette, pixels);
        } else if (isInterleavedRgbBytes(image)) {
            row = y -> copyRgbRow(raster, y, pixels);
        } else if (raster.getNumBands() >= model.getNumComponents() && STORED_AS_IS.contains(space)) {
            row = sampleRows(raster, model, new SampleScale(raster, model, decoding), pixels, decoding);
        } else {
            // A palette with a band of alpha beside it.
            row = y -> image.getRGB(0, y, width, 1, pixels, y * width, width);
        }
        Parallel.forEachRow(decoding.job().between(1, 1), width, image.getHeight(), row);
        if (space == ColorSpace.TYPE_CMYK) {
            Cmyk.noteConversion(decoding);
        }
        return model.hasAlpha()
                ? Bitmap.wrap(width, image.getHeight(), pixels)
                : Bitmap.wrapOpaque(width, image.getHeight(), pixels);
    }

    private static IntConsumer paletteRows(Raster raster, IndexColorModel palette, int[] pixels) {
        int width = raster.getWidth();
        int[] colours = new int
                [Math.max(
                        palette.getMapSize(),
                        1 << Math.min(16, raster.getSampleModel().getSampleSize(0)))];
        Arrays.fill(colours, Argb.OPAQUE);
        palette.getRGBs(colours);
        return y -> {
            int[] indices = raster.getSamples(0, y, width, 1, 0, new int[width]);
            for (int x = 0; x < width; x++) {
                pixels[y * width + x] = colours[indices[x]];
            }
        };
    }

    private static boolean isInterleavedRgbBytes(BufferedImage image) {
        return image.getColorModel().getColorSpace().getType() == ColorSpace.TYPE_RGB
                && image.getColorModel().getPixelSize() == 24
                && !image.getColorModel().hasAlpha()
                && image.getSampleModel() instanceof PixelInterleavedSampleModel
                && image.getRaster().getDataBuffer() instanceof DataBufferByte;
    }

    private static void copyRgbRow(Raster raster, int y, int[] pixels) {
        PixelInterleavedSampleModel layout = (PixelInterleavedSampleModel) raster.getSampleModel();
        byte[] bytes = ((DataBufferByte) raster.getDataBuffer()).getData();
        int width = raster.getWidth();
        int step = layout.getPixelStride();
        int red = layout.getOffset(0, y, 0);
        int green = layout.getOffset(0, y, 1);
        int blue = layout.getOffset(0, y, 2);
        for (int x = 0, at = 0; x < width; x++, at += step) {
            pixels[y * width + x] =
                    Argb.of(255, bytes[red + at] & 0xFF, bytes[green + at] & 0xFF, bytes[blue + at] & 0xFF);
        }
    }

    private static IntConsumer sampleRows(
            Raster raster, ColorModel model, SampleScale scale, int[] pixels, Decoding decoding) {
        int width = raster.getWidth();
        int bands = raster.getNumBands();
        int colours = model.getNumColorComponents();
        Cmyk cmyk = new Cmyk(decoding.metadata().profile());
        return y -> {
            int[] levels = scale.row(y);
            byte[] inks = new byte[colours == 4 ? 4 * width : 0];
            for (int x = 0, at = 0; x < width; x++, at += bands) {
                int alpha = model.hasAlpha() ? levels[at + colours] : 255;
                pixels[y * width + x] = colours == 1
                        ? Argb.of(alpha, levels[at], levels[at], levels[at])
                        : Argb.of(alpha, levels[at], levels[at + 1], levels[at + 2]);
                for (int ink = 0; colours == 4 && ink < 4; ink++) {
                    inks[4 * x + ink] = (byte) levels[at + ink];
                }
            }
            if (colours == 4) {
                cmyk.convert(inks, pixels, y * width);
            }
        };
    }
}
