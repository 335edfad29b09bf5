package quell.filter.restore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import quell.filter.restore.Suspects.Suspect;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.measure.Mark;

/** What the whole picture, and a mark's own shape, add to the network's evidence against it. All is in log-odds. */
final class Circumstances {
    // Marks that are this likely show which kind of dust the picture has.
    private static final double TELLING = 2.5;
    // The most that a crowd of those adds.
    private static final double MOST_FOR_DUST = 2.7;
    private static final double MOST_FOR_SCRATCHES = 4.2;

    // For a compact mark whose tone is within so many grey levels of the telling ones'.
    private static final double FOR_LIKENESS = 2.2;
    private static final double LIKE = 14;
    private static final int FEWEST_LIKE = 8;
    // In pixels of the reduced image.
    private static final double USUAL_THICKNESS = 7;
    private static final double USUAL_AREA = 45;
    private static final double BROADEST_CRACK = 9;
    // In its own widths.
    private static final double CRACK_LENGTH = 25;
    // Foam and streaks of snow look like cracks, but seldom this surely, with and without other damage around.
    private static final double MOST_FOR_A_CRACK = 2.8;
    private static final double FOR_A_LONE_CRACK = 2;
    // A print that surely has one crack mostly has more.
    private static final double SURE_CRACK = 6;
    private static final double FOR_A_FURTHER_CRACK = 0.8;
    // A tear that is this likely is offered, however broad it is.
    private static final double OFFERED = 1;
    private static final int PAPER_LEVEL = 232;
    private static final double MOST_ON_PAPER = 1;

    private final Bitmap image;
    private final int reduction;
    private final double byChance;
    private final double most;
    private final boolean hasSureCrack;
    // The tones of the telling marks, light and dark.
    private final Map<Boolean, List<Double>> telling;

    Circumstances(Bitmap image, Bitmap reduced, int reduction, List<Suspect> all) {
        this.image = image;
        this.reduction = reduction;
        byChance = 1 + reduced.bounds().area() / 100_000.0;
        most = isMostlyPaper(reduced) ? MOST_ON_PAPER : Double.POSITIVE_INFINITY;
        telling = all.stream()
                .filter(suspect -> suspect.evidence() > TELLING)
                .collect(Collectors.partitioningBy(
                        Suspect::light, Collectors.mapping(this::tone, Collectors.toCollection(ArrayList::new))));
        telling.values().forEach(Collections::sort);
        hasSureCrack = all.stream()
                .anyMatch(suspect -> !suspect.scratch()
                        && suspect.evidence() > SURE_CRACK
                        && suspect.mark().size() > Math.max(image.width(), image.height()) / 4
                        && isCrack(suspect.mark()));
    }

    private boolean isCrack(Mark mark) {
        double stroke = mark.thickness();
        return stroke < BROADEST_CRACK * reduction && mark.area() > CRACK_LENGTH * stroke * stroke;
    }

    /** The points and rules of a chart look just like dust and scratches, so on white paper no mark is sure. */
    private static boolean isMostlyPaper(Bitmap picture) {
        return 2
                        * Arrays.stream(picture.pixels())
                                .filter(pixel -> Argb.luma(pixel) > PAPER_LEVEL)
                                .count()
                > picture.pixels().length;
    }

    /**
     * The lightest level of a light mark's darkest channel, or the reverse, so that a coloured spot is unlike white
     * dust.
     */
    private double tone(Suspect suspect) {
        int sign = suspect.light() ? 1 : -1;
        double peak = suspect.mark()
                .values((x, y) -> Math.min(
                        sign * image.value(x, y, 0),
                        Math.min(sign * image.value(x, y, 1), sign * image.value(x, y, 2))))
                .max()
                .orElseThrow();
        return image.scale().levels().level(sign * peak);
    }

    Suspect weigh(Suspect suspect) {
        double own = suspect.evidence();
        // A scratch's pixels are only corrected, so little is lost by a mistake.
        double evidence = suspect.scratch()
                ? own + crowd(suspect, MOST_FOR_SCRATCHES)
                : Math.max(ofDust(suspect), own > OFFERED ? 0 : Double.NEGATIVE_INFINITY);
        return new Suspect(suspect.mark(), suspect.scratch(), suspect.light(), Math.min(most, evidence));
    }

    /** The thicker and larger a mark, the more is lost if it was part of the picture. */
    private double ofDust(Suspect suspect) {
        Mark mark = suspect.mark();
        double area = (double) mark.area() / reduction / reduction;

        double forArea = Math.max(0, 1.2 * StrictMath.log(area / USUAL_AREA));
        if (isCrack(mark)) {
            return suspect.evidence()
                    + Math.max(
                            hasSureCrack ? -FOR_A_FURTHER_CRACK : -FOR_A_LONE_CRACK,
                            crowd(suspect, MOST_FOR_DUST) - Math.min(MOST_FOR_A_CRACK, forArea));
        }
        double forThickness = Math.max(0, 1.5 * StrictMath.log(area * reduction / mark.size() / USUAL_THICKNESS));
        return suspect.evidence() + crowd(suspect, MOST_FOR_DUST) + likeness(suspect) - forArea - forThickness;
    }

    /** Dust comes in numbers, and is all light on a negative and all dark on a slide. */
    private double crowd(Suspect suspect, double limit) {
        double alike = 1.0 + telling.getOrDefault(suspect.light(), List.of()).size();
        double unlike = 1.0 + telling.getOrDefault(!suspect.light(), List.of()).size();
        return Math.max(-0.5, Math.min(limit, 1.8 * StrictMath.log(alike / byChance)))
                + Math.min(0, StrictMath.log(alike / unlike)) / 2;
    }

    /**
     * The network takes a round mote for a star or a rivet, unless it has just the tone of the picture's other dust.
     */
    private double likeness(Suspect suspect) {
        List<Double> tones = telling.getOrDefault(suspect.light(), List.of());
        Mark mark = suspect.mark();
        return tones.size() >= FEWEST_LIKE * byChance / 2
                        && 2 * mark.area() > mark.size() * mark.size()
                        && Math.abs(tone(suspect) - tones.get(tones.size() / 2)) < LIKE
                ? FOR_LIKENESS
                : 0;
    }
}
