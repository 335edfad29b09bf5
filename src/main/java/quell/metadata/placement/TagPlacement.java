package quell.metadata.placement;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import quell.image.Mapping;
import quell.metadata.Decimals;
import quell.metadata.Directory;
import quell.metadata.ImageJ;
import quell.metadata.Resolution;
import quell.metadata.Tags;

/** The positions and sizes in EXIF and TIFF tags, and in ImageJ's description. */
final class TagPlacement {
    private static final int X_POSITION = 286;
    private static final int Y_POSITION = 287;
    private static final int SUBJECT_AREA = 37_396;
    private static final int FOCAL_PLANE_X = 41_486;
    private static final int FOCAL_PLANE_Y = 41_487;
    private static final int SUBJECT_LOCATION = 41_492;

    private TagPlacement() {}

    static Directory follow(
            Directory tags, @Nullable Resolution resolution, Mapping mapping, Consumer<String> dropped) {
        Directory result = followOrigin(followPagePosition(tags, resolution, mapping, dropped), mapping);
        if (tags.has(Tags.EXIF_DIRECTORY)) {
            Directory camera = followFocalPlane(tags.child(Tags.EXIF_DIRECTORY), mapping);
            for (int tag : new int[] {SUBJECT_AREA, SUBJECT_LOCATION}) {
                camera = followSubject(camera, tag, mapping, dropped);
            }
            result = result.withChild(Tags.EXIF_DIRECTORY, camera);
        }
        Directory bare = ImageJ.withoutOutlines(result);
        if (!bare.equals(result)) {
            dropped.accept("ImageJ selection or overlay");
        }
        return bare;
    }

    /** A point; or with a third number a circle; or with a fourth a rectangle. Empty if it is cut away. */
    static Optional<long[]> followSubject(long[] area, Mapping mapping) {
        if (area.length < 2 || area.length > 4) {
            return Optional.empty();
        }
        double width = area.length > 2 ? (double) area[2] : 0;
        double height = area.length > 2 ? (double) area[area.length - 1] : 0;
        return Box.around((double) area[0], (double) area[1], width, height)
                .following(mapping)
                .map(box -> DoubleStream.of(
                                box.centreX(),
                                box.centreY(),
                                area.length == 3 ? Math.min(box.width(), box.height()) : box.width(),
                                box.height())
                        .limit(area.length)
                        .mapToLong(value -> Math.min(0xFFFF, Math.round(value)))
                        .toArray());
    }

    private static Directory followSubject(Directory camera, int tag, Mapping mapping, Consumer<String> dropped) {
        Optional<long[]> moved = followSubject(camera.integers(tag), mapping);
        if (moved.isEmpty() && camera.has(tag)) {
            dropped.accept("subject's position");
        }
        return moved.map(area -> camera.with(tag, Directory.SHORT, area)).orElse(camera.without(tag));
    }

    private static Directory followFocalPlane(Directory camera, Mapping mapping) {
        double x = camera.positiveNumber(FOCAL_PLANE_X).orElse(0);
        Resolution density =
                Resolution.of(x, camera.positiveNumber(FOCAL_PLANE_Y).orElse(x), Resolution.Unit.NONE);
        Resolution moved = density == null ? null : density.following(mapping);
        return moved == null
                ? camera
                : camera.with(FOCAL_PLANE_X, Directory.RATIONAL, Resolution.fraction(moved.x()))
                        .with(FOCAL_PLANE_Y, Directory.RATIONAL, Resolution.fraction(moved.y()));
    }

    /** Where a scan lay on the glass, which means nothing once it is turned. */
    private static Directory followPagePosition(
            Directory tags, @Nullable Resolution resolution, Mapping mapping, Consumer<String> dropped) {
        double x = tags.positiveNumber(X_POSITION).orElse(0);
        double y = tags.positiveNumber(Y_POSITION).orElse(0);
        if (!tags.has(X_POSITION) && !tags.has(Y_POSITION)) {
            return tags;
        }
        if (resolution == null || !mapping.isAffine() || mapping.xy() != 0 || mapping.xx() < 0 || mapping.yy() < 0) {
            dropped.accept(x + y > 0 ? "position on the page" : "");
            return tags.without(X_POSITION, Y_POSITION);
        }
        Mapping back = mapping.inverse();
        return tags.with(X_POSITION, Directory.RATIONAL, Resolution.fraction(x + back.dx() / resolution.x()))
                .with(Y_POSITION, Directory.RATIONAL, Resolution.fraction(y + back.dy() / resolution.y()));
    }

    private static Directory followOrigin(Directory tags, Mapping mapping) {
        double x = ImageJ.number(tags, "xorigin", 0);
        double y = ImageJ.number(tags, "yorigin", 0);
        return ImageJ.edit(tags, values -> {
            if (values.containsKey("xorigin") || values.containsKey("yorigin")) {
                values.put("xorigin", Decimals.print(mapping.x(x, y)));
                values.put("yorigin", Decimals.print(mapping.y(x, y)));
            }
        });
    }
}
