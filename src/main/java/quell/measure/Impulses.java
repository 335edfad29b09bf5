package quell.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.image.Argb;
import quell.image.Bitmap;

/**
 * How much salt and pepper an image has.
 *
 * <p>An impulse falls on a pixel whatever its neighbours are, while real white comes in lines and areas. So the share
 * of white among pixels with no white neighbour is the share of salt. Only the darkest quarter of those pixels is
 * counted, which leaves out grain that is clipped at 255. Pepper is measured the same way round.
 *
 * @param perChannel whether channels are hit by themselves, and not whole pixels
 * @param widespread whether the impulses are all over the image, as noise is and the dots of a drawing are not
 * @param bilevel whether the image has nothing but black and white
 */
public record Impulses(double salt, double pepper, boolean perChannel, boolean widespread, boolean bilevel) {
    private static final int SAMPLED_PIXELS = 1_500_000;
    private static final int FEWEST_PLACES = 40;
    private static final int ENOUGH_PLACES = 2000;
    private static final int CELLS_A_SIDE = 4;
    private static final int NEAR_MISS = 24;
    private static final int GREEN = 0x00FF00;
    private static final Analysis<Impulses> CENSUS = Analysis.small();
    private static final Analysis<OpenGround> OPEN_GROUND = Analysis.small();

    public static Impulses of(Bitmap image, Job job) {
        return CENSUS.of(image, () -> measure(Extremes.of(image), job));
    }

    /**
     * Whether they also fall well away from any ink, as noise does and the dots of small print do not. True where there
     * is too little open ground to tell.
     */
    public static boolean reachOpenGround(Bitmap image, Job job) {
        return OPEN_GROUND
                .of(image, () -> OpenGround.survey(Extremes.of(image), of(image, job), job))
                .isSpeckled();
    }

    /** Whether an image has nothing but black and white. */
    public static boolean isBilevel(Bitmap image) {
        for (int i = 0; i < image.width() * image.height(); i++) {
            int pixel = Extremes.at(image, i);
            if ((pixel & Argb.COLOUR) != 0 && (pixel & Argb.COLOUR) != Argb.COLOUR && Argb.alpha(pixel) != 0) {
                return false;
            }
        }
        return true;
    }

    /** A share of the pixels in words. */
    public static String describe(double share) {
        return share < 0.01 ? "a few specks" : "specks on " + Math.round(100 * share) + " % of the pixels";
    }

    public double density() {
        return salt + pepper;
    }

    private static Impulses measure(Bitmap image, Job job) {
        Impulses whole = measure(image, Argb.COLOUR, job);
        Impulses single = image.isGrey() ? whole : measure(image, GREEN, job);
        return single.widespread && single.density() > 1.5 * whole.density() ? single : whole;
    }

    private static Impulses measure(Bitmap image, int bits, Job job) {
        Census[] both = new Census[2];
        Parallel.forEach(job.between(0, 0), 2, side -> {
            Census census = new Census(image, bits, side == 0 ? bits : 0, 8);
            // Under very dense noise hardly a pixel is free of it on all eight sides.
            both[side] = census.places < FEWEST_PLACES ? new Census(image, bits, side == 0 ? bits : 0, 4) : census;
        });
        double salt = both[0].share();
        double pepper = both[1].share();
        // If next to nothing else is left, the commoner of the two is the paper.
        boolean blank = salt + pepper > 0.92;
        double keptSalt = blank && salt > pepper ? 0 : salt;
        double keptPepper = blank && salt <= pepper ? 0 : pepper;
        return new Impulses(
                keptSalt,
                keptPepper,
                bits == GREEN,
                (keptSalt > 0 && both[0].isWidespread()) || (keptPepper > 0 && both[1].isWidespread()),
                isBilevel(image));
    }

    /** A count of one extreme value at the places where no neighbour has it. */
    private static final class Census {
        private final int[] placesByContrast = new int[256];
        private final int[] hitsByContrast = new int[256];
        private final int[] placesByCell = new int[CELLS_A_SIDE * CELLS_A_SIDE];
        private final int[] hitsByCell = new int[CELLS_A_SIDE * CELLS_A_SIDE];
        private int places;

        Census(Bitmap image, int bits, int extreme, int neighbours) {
            int width = image.width();
            int[] offsets = Arrays.copyOf(
                    new int[] {-1, 1, -width, width, -width - 1, 1 - width, width - 1, width + 1}, neighbours);
            int rowStep = (int) (image.bounds().area() / SAMPLED_PIXELS) + 1;
            for (int y = 1; y < image.height() - 1; y += rowStep) {
                int firstCell = (int) ((long) y * CELLS_A_SIDE / image.height()) * CELLS_A_SIDE;
                for (int x = 1; x < width - 1; x++) {
                    int contrast = contrast(image.pixels(), y * width + x, offsets, bits, extreme);
                    if (contrast >= 0) {
                        int hit = evidence((image.pixel(x, y) & bits) ^ extreme);
                        int cell = firstCell + x * CELLS_A_SIDE / width;
                        places++;
                        placesByContrast[contrast]++;
                        hitsByContrast[contrast] += hit;
                        placesByCell[cell]++;
                        hitsByCell[cell] += Math.max(0, hit);
                    }
                }
            }
        }

        /**
         * One for a pixel at the extreme. Clipped grain puts pixels there too, but also at least a third as many just
         * short of it, so those count against.
         */
        private static int evidence(int shortfall) {
            int most = Math.max(Argb.red(shortfall), Math.max(Argb.green(shortfall), Argb.blue(shortfall)));
            return most == 0 ? 1 : most <= NEAR_MISS ? -3 : 0;
        }

        /** How far the neighbours are from the extreme on average; −1 if one of them has it, or anything is hidden. */
        private static int contrast(int[] pixels, int at, int[] offsets, int bits, int extreme) {
            int sum = 0;
            for (int offset : offsets) {
                int neighbour = pixels[at + offset];
                if ((neighbour & bits) == extreme || Argb.alpha(neighbour) == 0) {
                    return -1;
                }
                sum += Argb.green(neighbour ^ extreme);
            }
            return Argb.alpha(pixels[at]) == 0 ? -1 : sum >> Integer.numberOfTrailingZeros(offsets.length);
        }

        double share() {
            int counted = 0;
            int hits = 0;
            for (int contrast = 255; contrast >= 0 && counted < Math.max(ENOUGH_PLACES, places / 4); contrast--) {
                counted += placesByContrast[contrast];
                hits += hitsByContrast[contrast];
            }
            return counted < FEWEST_PLACES ? 0 : (double) Math.max(0, hits) / counted;
        }

        boolean isWidespread() {
            double share = share();
            int[] telling = IntStream.range(0, placesByCell.length)
                    .filter(cell -> placesByCell[cell] * share >= 4)
                    .toArray();
            return telling.length > 0
                    && Arrays.stream(telling)
                                    .filter(cell -> hitsByCell[cell] > placesByCell[cell] * share / 3)
                                    .count()
                            > 0.8 * telling.length;
        }
    }
}
