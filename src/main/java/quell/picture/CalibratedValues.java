package quell.picture;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Draft;
import quell.image.Range;
import quell.image.Scale;
import quell.metadata.Directory;
import quell.metadata.Extra;
import quell.metadata.ImageJ;
import quell.metadata.Metadata;

/** What a lab file's stored numbers stand for: ImageJ's polynomial and its unit, or a FITS file's BUNIT. */
public record CalibratedValues(List<Double> coefficients, String unit) {
    private static final List<Double> IDENTITY = List.of(0.0, 1.0);
    // ImageJ numbers its straight line 0, and its polynomials of the second to fourth degree from 1.
    private static final int LAST_POLYNOMIAL = 3;
    private static final Pattern FITS_UNIT = Pattern.compile("BUNIT   = *'([^']*)'");

    public static CalibratedValues of(Metadata metadata) {
        Directory tags = metadata.exif();
        Matcher fits =
                FITS_UNIT.matcher(metadata.extra(Extra.Home.FITS, Extra.HEADER).latin1());
        int function = (int) ImageJ.number(tags, "cf", -1);
        if (function < 0 || function > LAST_POLYNOMIAL) {
            return new CalibratedValues(
                    IDENTITY,
                    fits.find()
                            ? fits.group(1).strip()
                            : function < 0 ? ImageJ.values(tags).getOrDefault("vunit", "") : "");
        }
        return new CalibratedValues(
                IntStream.rangeClosed(0, function + 1)
                        .mapToObj(power -> ImageJ.number(tags, "c" + power, 0))
                        .toList(),
                ImageJ.values(tags).getOrDefault("vunit", ""));
    }

    public double of(double stored) {
        double value = 0;
        for (int power = coefficients.size() - 1; power >= 0; power--) {
            value = value * stored + coefficients.get(power);
        }
        return value;
    }

    /**
     * Keeps the meaning through a change of depth. Floats hold the calibrated values themselves, since ImageJ
     * applies no function to them; whole numbers get a new straight line.
     */
    static Picture carried(Picture before, Picture after) {
        CalibratedValues old = of(before.metadata());
        Bitmap source = before.bitmap();
        Bitmap result = after.bitmap();
        if (!ImageJ.values(before.metadata().exif()).containsKey("cf")) {
            return after;
        }
        Range from = source.scale().view();
        Range to = result.scale().view();
        DoubleUnaryOperator meant = value -> old.of(from.value(to.level(value)));
        boolean isKnown = ImageJ.number(before.metadata().exif(), "cf", -1) <= LAST_POLYNOMIAL;
        if (!isKnown || (result.depth() != Depth.FLOAT && old.coefficients.size() > 2)) {
            return after.withLosses(Stream.concat(
                            after.losses().stream(),
                            Stream.of("ImageJ's calibration of the values does not hold at another depth"))
                    .toList());
        }
        Directory tags = ImageJ.edit(after.metadata().exif(), values -> {
            if (result.depth() != Depth.FLOAT) {
                values.put("cf", "0");
                values.put("c0", Double.toString(meant.applyAsDouble(0)));
                values.put("c1", Double.toString(meant.applyAsDouble(1) - meant.applyAsDouble(0)));
            }
            values.put("vunit", old.unit);
        });
        return after.with(
                result.depth() == Depth.FLOAT ? old.applied(source, result, meant) : result,
                after.metadata().withExif(tags));
    }

    private Bitmap applied(Bitmap source, Bitmap floats, DoubleUnaryOperator meant) {
        Draft result = new Draft(floats, floats.bounds());
        for (int y = 0; y < floats.height(); y++) {
            for (int x = 0; x < floats.width(); x++) {
                for (int c = 0; c < floats.channels(); c++) {
                    result.set(x, y, c, of(source.value(x, y, c)));
                }
            }
        }
        double first = meant.applyAsDouble(floats.scale().view().black());
        double last = meant.applyAsDouble(floats.scale().view().white());
        Range range = new Range(Math.min(first, last), Math.max(first, last));
        return result.finish().withScale(new Scale(range, range, false));
    }
}
