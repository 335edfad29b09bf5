package quell.io.codec;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import quell.io.codec.Capacity.Feature;
import quell.metadata.Extra;
import quell.metadata.ImageJ;
import quell.metadata.Metadata;
import quell.metadata.Resolution;
import quell.metadata.Tags;
import quell.metadata.Xmp;

/** Takes from metadata what a format has no place for, and names it. */
final class MetadataFit {
    private MetadataFit() {}

    static Metadata of(Metadata all, Capacity format, boolean strip, Consumer<String> losses) {
        Metadata wanted = strip ? all.stripped() : all;
        if (strip) {
            all.extras().stream()
                    .filter(Extra::isAttachment)
                    .forEach(extra -> losses.accept("the " + extra.name() + " was left out with the metadata"));
        }
        Set<String> homeless = new LinkedHashSet<>();
        if (!format.has(Feature.TAGS)) {
            homeless.addAll(wanted.withProfile(null)
                    .withExif(format.has(Feature.NO_DATA) ? wanted.exif().without(Tags.GDAL_NO_DATA) : wanted.exif())
                    .blocks());
        }
        Resolution resolution = wanted.resolution();
        boolean holdsResolution = format.has(Feature.ANY_RESOLUTION)
                || (format.has(Feature.DPI)
                        && resolution != null
                        && resolution.dpi().isPresent());
        if (resolution != null && !resolution.isPlaceholder() && !holdsResolution) {
            homeless.add("resolution");
        }
        if (!format.has(Feature.LAB_NOTES) && ImageJ.hasBlock(wanted.exif())) {
            homeless.add("ImageJ's labels, colours and outlines");
            wanted = wanted.withExif(ImageJ.withoutBlock(wanted.exif()));
        }
        Map<Boolean, List<Extra>> byPlace = wanted.extras().stream()
                .collect(Collectors.partitioningBy(extra -> format.homes().contains(extra.home())));
        byPlace.getOrDefault(false, List.of()).stream()
                .map(Extra::name)
                .filter(name -> !name.isEmpty())
                .forEach(homeless::add);
        if (!homeless.isEmpty()) {
            losses.accept(format + " has no place for these, so they were left out: " + String.join(", ", homeless));
        }
        Metadata fitted = wanted.withExtras(byPlace.getOrDefault(true, List.of()));
        return fitted.extras().stream().anyMatch(Extra::isAttachment)
                ? fitted
                : fitted.withXmp(Xmp.withoutAttachments(fitted.xmp()));
    }
}
