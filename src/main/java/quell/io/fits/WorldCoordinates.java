package quell.io.fits;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quell.image.Mapping;
import quell.image.Region;

/**
 * Makes a header's world coordinates follow pixels that have moved (Greisen and Calabretta, 2002). FITS counts from 1
 * at the middle of the first stored pixel.
 */
final class WorldCoordinates {
    private static final String SIP = "[AB]P?_(ORDER|DMAX|\\d+_\\d+)";
    private static final String PLATE_SOLUTION = "CNPIX[12]|AMD(RE)?[XY]\\d+|PPO\\d|PLT(RA[HMS]|DEC(SN|[DMS]))";
    private static final String LINEAR = "(CRPIX|CRVAL|CDELT|CTYPE|CUNIT|CROTA)[12][A-Z]?|(CD|PC)[12]_[12][A-Z]?";

    private final Cards header;
    // From the old pixel coordinates to the new.
    private final Mapping forth;
    private final Mapping back;

    private WorldCoordinates(Cards header, Mapping forth) {
        this.header = header;
        this.forth = forth;
        this.back = forth.inverse();
    }

    static void follow(Cards header, Mapping moved, boolean isBottomUp, Consumer<String> losses) {
        if (moved.movesNothing()) {
            return;
        }
        WorldCoordinates world = new WorldCoordinates(
                header, toFits(moved.from(), isBottomUp).inverse().then(moved).then(toFits(moved.to(), isBottomUp)));
        if (!moved.isAffine()) {
            world.drop(LINEAR + "|" + SIP + "|" + PLATE_SOLUTION, "world coordinates", losses);
            return;
        }
        Stream.concat(Stream.of(""), IntStream.rangeClosed('A', 'Z').mapToObj(Character::toString))
                .filter(version -> header.has("CRPIX1" + version) || header.has("CTYPE1" + version))
                .forEach(world::followLinear);
        if (world.onlyShifts()) {
            if (header.has("CNPIX1")) {
                header.set("CNPIX1", Math.round(header.number("CNPIX1", 0) + world.back.dx()));
                header.set("CNPIX2", Math.round(header.number("CNPIX2", 0) + world.back.dy()));
            }
            return;
        }
        world.drop(PLATE_SOLUTION, "plate solution, though not the plain world coordinates,", losses);
        if (world.back.xx() * world.back.xy() == 0 && world.back.yx() * world.back.yy() == 0) {
            Stream.of("", "P").forEach(world::followDistortion);
        } else {
            world.drop(SIP, "correction for distortion", losses);
            Stream.of("CTYPE1", "CTYPE2")
                    .filter(key -> header.text(key).endsWith("-SIP"))
                    .forEach(key -> header.set(key, header.text(key).replace("-SIP", "")));
        }
    }

    private static Mapping toFits(Region size, boolean isBottomUp) {
        return new Mapping(size, size, 1, 0, 0.5, 0, isBottomUp ? -1 : 1, isBottomUp ? size.height() + 0.5 : 0.5);
    }

    private boolean onlyShifts() {
        return back.xx() == 1 && back.yy() == 1 && back.xy() == 0 && back.yx() == 0;
    }

    private void drop(String keys, String name, Consumer<String> losses) {
        int before = header.all().size();
        header.remove(keys);
        if (header.all().size() < before) {
            losses.accept("the " + name + " would no longer match the picture, and had to be left out");
        }
    }

    private void followLinear(String version) {
        double x = header.number("CRPIX1" + version, 0);
        double y = header.number("CRPIX2" + version, 0);
        header.set("CRPIX1" + version, forth.x(x, y));
        header.set("CRPIX2" + version, forth.y(x, y));
        if (onlyShifts()) {
            return;
        }
        boolean hasCd = Stream.of("CD1_1", "CD1_2").anyMatch(key -> header.has(key + version));
        boolean hasPc = Stream.of("PC1_1", "PC1_2", "PC2_1", "PC2_2").anyMatch(key -> header.has(key + version));
        if (hasCd) {
            multiply("CD", version, new double[4]);
        }
        if (hasPc || !hasCd) {
            double turn = Math.toRadians(version.isEmpty() && !hasPc ? header.number("CROTA2", 0) : 0);
            double ratio = header.number("CDELT2" + version, 1) / header.number("CDELT1" + version, 1);
            multiply("PC", version, new double[] {
                Math.cos(turn), -Math.sin(turn) * ratio, Math.sin(turn) / ratio, Math.cos(turn)
            });
        } else {
            // Beside a CD matrix these only repeat it.
            header.remove("CDELT[12]" + version);
        }
        header.remove("CROTA[12]" + version);
    }

    private void multiply(String matrix, String version, double[] defaults) {
        for (int row = 1; row <= 2; row++) {
            double first = header.number(matrix + row + "_1" + version, defaults[2 * row - 2]);
            double second = header.number(matrix + row + "_2" + version, defaults[2 * row - 1]);
            header.set(matrix + row + "_1" + version, first * back.xx() + second * back.yx());
            header.set(matrix + row + "_2" + version, first * back.xy() + second * back.yy());
        }
    }

    /** SIP's polynomials (Shupe and others, 2005), where each new axis is a multiple of an old one. */
    private void followDistortion(String inverse) {
        boolean swaps = back.xx() == 0;
        Cards old = new Cards(header.bytes().latin1());
        header.remove("[AB]" + inverse + "_(ORDER|DMAX|\\d+_\\d+)");
        for (int axis = 0; axis < 2; axis++) {
            String from = "AB".charAt(swaps ? 1 - axis : axis) + inverse;
            String to = "AB".charAt(axis) + inverse;
            double gain = axis == 0 ? forth.xx() + forth.xy() : forth.yx() + forth.yy();
            long order = Math.min(9, old.integer(from + "_ORDER", -1));
            for (int p = 0; p <= order; p++) {
                header.set(to + "_ORDER", order);
                for (int q = 0; p + q <= order; q++) {
                    if (old.has(from + "_" + p + "_" + q)) {
                        header.set(
                                to + "_" + (swaps ? q + "_" + p : p + "_" + q),
                                gain
                                        * old.number(from + "_" + p + "_" + q, 0)
                                        * Math.pow(back.xx() + back.xy(), p)
                                        * Math.pow(back.yx() + back.yy(), q));
                    }
                }
            }
        }
    }
}
