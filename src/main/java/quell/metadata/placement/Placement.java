package quell.metadata.placement;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import quell.image.Mapping;
import quell.metadata.Bytes;
import quell.metadata.Decimals;
import quell.metadata.Directory;
import quell.metadata.Extra;
import quell.metadata.Metadata;
import quell.metadata.OmeXml;
import quell.metadata.PhotoshopResources;
import quell.metadata.Resolution;

/** Keeps metadata true when pixels move. What speaks of position or size follows them, or is dropped and reported. */
public final class Placement {
    private static final int PATH_RECORD = 26;
    private static final Set<Integer> PATH_KNOTS = Set.of(1, 2, 4, 5);
    private static final double PATH_UNIT = 1 << 24;

    private Placement() {}

    public static Metadata follow(Metadata metadata, Mapping mapping, Consumer<String> losses) {
        return follow(metadata, mapping, extra -> false, losses);
    }

    /** For the turn between the stored and the upright image, through which attachments and lens data stay true. */
    public static Metadata turn(Metadata metadata, Mapping mapping, Consumer<String> losses) {
        return follow(
                metadata,
                mapping,
                extra -> extra.home().name().startsWith("JPEG") || extra.home() == Extra.Home.DNG_TAGS,
                losses);
    }

    private static Metadata follow(
            Metadata metadata, Mapping mapping, Predicate<Extra> spared, Consumer<String> losses) {
        if (mapping.movesNothing()) {
            return metadata;
        }
        Consumer<String> dropped = name -> {
            if (!name.isEmpty()) {
                losses.accept("the " + name + " would no longer match the picture, and was left out");
            }
        };
        Resolution resolution = metadata.resolution();
        List<Extra> extras = new ArrayList<>();
        for (Extra extra : metadata.extras()) {
            if ((extra.role() == Extra.Role.PLACED || extra.role() == Extra.Role.OVERLAID) && !spared.test(extra)) {
                dropped.accept(extra.name());
            } else {
                extras.add(
                        PhotoshopResources.isPath(extra)
                                ? followPath(extra, mapping)
                                : extra.key().equals("sCAL") ? followScale(extra, mapping) : extra);
            }
        }
        Directory tags = TagPlacement.follow(metadata.exif(), resolution, mapping, dropped);
        return metadata.withExif(OmeXml.follow(MapPlacement.follow(tags, mapping, dropped), mapping, dropped))
                .withXmp(XmpPlacement.follow(metadata.xmp(), mapping, dropped))
                .withResolution(resolution == null ? null : resolution.following(mapping))
                .withExtras(extras);
    }

    /** Each knot is three points, down before across, as shares of the image's sides. */
    private static Extra followPath(Extra path, Mapping mapping) {
        ByteBuffer records = ByteBuffer.wrap(path.content().toArray());
        for (int at = 0; at + PATH_RECORD <= records.capacity(); at += PATH_RECORD) {
            for (int point = at + 2;
                    point < at + PATH_RECORD && PATH_KNOTS.contains((int) records.getShort(at));
                    point += 8) {
                double y = records.getInt(point) / PATH_UNIT * mapping.from().height();
                double x =
                        records.getInt(point + 4) / PATH_UNIT * mapping.from().width();
                records.putInt(
                        point, (int) Math.rint(mapping.y(x, y) / mapping.to().height() * PATH_UNIT));
                records.putInt(point + 4, (int)
                        Math.rint(mapping.x(x, y) / mapping.to().width() * PATH_UNIT));
            }
        }
        return path.withContent(Bytes.of(records.array()));
    }

    /** A PNG's scale is a unit, and then a pixel's width and height as text. */
    private static Extra followScale(Extra scale, Mapping mapping) {
        String[] sides = scale.content().from(1).latin1().split("\0", -1);
        double width = Decimals.parse(sides[0]).orElse(0);
        double height = Decimals.parse(sides[sides.length - 1]).orElse(0);
        return scale.withContent(scale.content()
                .slice(0, 1)
                .plus(Bytes.ofLatin1(Decimals.print(mapping.pixelWidth(width, height)) + "\0"
                        + Decimals.print(mapping.pixelHeight(width, height)))));
    }
}
