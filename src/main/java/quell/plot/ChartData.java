package quell.plot;

import java.util.List;
import quell.filter.Numbers;
import quell.measure.Fidelogram;

/** Some curves over one axis, as numbers: what a chart draws and a CSV file holds. */
public record ChartData(String xLabel, String yLabel, Kind kind, List<Double> xs, List<Curve> curves) {
    /** How the curves are drawn. */
    public enum Kind {
        LINES,
        /** Counts of levels. */
        AREAS,
        /** The first curve as points, with the second as bars around them, against the diagonal. */
        FIDELOGRAM
    }

    /** What a curve stands for, which decides its colour. */
    public enum Ink {
        FAINT,
        ACCENT,
        RED,
        GREEN,
        BLUE
    }

    /** One value for each x. */
    public record Curve(String name, Ink ink, List<Double> values) {}

    public static ChartData of(Fidelogram fidelogram) {
        List<Fidelogram.Point> points = fidelogram.points();
        return new ChartData(
                "Level in the reference",
                "Mean level in the image, ± RMS error",
                Kind.FIDELOGRAM,
                points.stream().map(point -> (double) point.level()).toList(),
                List.of(
                        new Curve(
                                "Mean",
                                Ink.ACCENT,
                                points.stream().map(Fidelogram.Point::mean).toList()),
                        new Curve(
                                "RMS error",
                                Ink.FAINT,
                                points.stream().map(Fidelogram.Point::rms).toList())));
    }

    /** A header and a line for each x, with decimal points in every locale. */
    public String toCsv() {
        StringBuilder csv = new StringBuilder(field(xLabel));
        curves.forEach(curve -> csv.append(',').append(field(curve.name)));
        for (int i = 0; i < xs.size(); i++) {
            csv.append('\n').append(number(xs.get(i)));
            for (Curve curve : curves) {
                csv.append(',').append(number(curve.values.get(i)));
            }
        }
        return csv.append('\n').toString();
    }

    /**
     * A label may hold a file's own words, which a spreadsheet must take neither for more columns nor for a formula.
     */
    private static String field(String label) {
        String text = label.matches("(?s)\\s*[=+@-].*") ? "'" + label : label;
        return text.matches("(?s).*[,;\"\\t\\r\\n].*") ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    private static String number(double value) {
        return Math.abs(value) >= 1e6 && value % 1 == 0 ? Numbers.format(value) : Numbers.brief(value);
    }
}
