package quell.image;

/** Conversions to a deeper or another deep form. */
public final class Depths {
    private static final Scale FULL_SHORT = Scale.upTo(65_535);

    private Depths() {}

    /** Counts keep their values if the depth can hold them, and anything else keeps its look. */
    public static Bitmap convert(Bitmap image, Depth depth) {
        if (image.depth() == depth) {
            return image;
        }
        if (keepsValues(image, depth)) {
            return copy(image, depth, image.scale(), image.scale().view());
        }
        Scale scale = depth == Depth.FLOAT ? Scale.upTo(1) : FULL_SHORT;
        return copy(image, depth, scale, scale.view());
    }

    public static boolean keepsValues(Bitmap image, Depth depth) {
        Scale own = image.scale();
        boolean counts = image.isDeep() && own.white() >= 255 && !own.equals(FULL_SHORT) && !own.stated();
        return counts && (depth == Depth.FLOAT || (own.view().black() >= 0 && own.white() <= FULL_SHORT.white()));
    }

    /** With the image's white at 65535. */
    public static Bitmap fillShorts(Bitmap image) {
        return copy(image, Depth.SHORT, FULL_SHORT, FULL_SHORT.view());
    }

    private static Bitmap copy(Bitmap image, Depth depth, Scale scale, Range target) {
        int colours = image.channels();
        Range view = image.scale().view();
        double gain = target.width() / view.width();
        double offset = target.black() - gain * view.black();
        Samples samples = Samples.blank(depth, scale, colours, !image.isOpaque(), image.width() * image.height());
        for (int y = 0, at = 0; y < image.height(); y++) {
            for (int x = 0; x < image.width(); x++, at++) {
                for (int c = 0; c < colours; c++) {
                    samples.set(c, at, image.value(x, y, c) * gain + offset);
                }
                if (samples.hasAlpha()) {
                    double opacity =
                            image.isDeep() ? image.samples().opacity(at) : Argb.alpha(image.pixel(x, y)) / 255.0;
                    samples.set(colours, at, opacity * depth.opaque());
                }
            }
        }
        return Bitmap.wrap(image.width(), image.height(), samples);
    }
}
