package quell.io;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import quell.io.metadata.Extra;
import quell.io.metadata.ImageJ;
import quell.io.metadata.Metadata;
import quell.io.metadata.Resolution;
import quell.io.metadata.Xmp;

/** Takes from metadata what a format has no place for, and names it. */
final class MetadataFit {
    private MetadataFit() {}

    static Metadata of(Metadata all, ImageFormat format, boolean strip, Consumer<String> losses) {
        Metadata wanted = strip ? all.stripped() : all;
        if (strip) {
            all.extras().stream()
                    .filter(Extra::isAttachment)
                    .forEach(extra -> losses.accept("the " + extra.name() + " was left out with the metadata"));
        }
        Set<String> homeless = new LinkedHashSet<>();
        if (!format.writesMetadata()) {
            homeless.addAll(wanted.withProfile(null).blocks());
        }
        Resolution resolution = wanted.resolution();
        boolean holdsResolution = format.writesMetadata()
                || format == ImageFormat.PDF
                || (format == ImageFormat.BMP
                        && resolution != null
                        && resolution.dpi().isPresent());
        if (resolution != null && !resolution.isPlaceholder() && !holdsResolution) {
            homeless.add("resolution");
        }
        if (format != ImageFormat.TIFF && ImageJ.hasBlock(wanted.exif())) {
            homeless.add("ImageJ's labels, colours and outlines");
            wanted = wanted.withExif(ImageJ.withoutBlock(wanted.exif()));
        }
        Map<Boolean, List<Extra>> byPlace =
                wanted.extras().stream().collect(Collectors.partitioningBy(extra -> holds(format, extra.home())));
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

    private static boolean holds(ImageFormat format, Extra.Home home) {
        return switch (home) {
            case COMMENT -> !format.writesPages() && format != ImageFormat.BMP;
            case RESOURCE -> format.writesMetadata();
            case COLOUR_TABLE -> format == ImageFormat.TIFF;
            case PNG_CHUNK -> format == ImageFormat.PNG;
            case JPEG_SEGMENT, JPEG_TRAILER, JPEG_INDEX -> format == ImageFormat.JPEG;
            case JPEG_CODING -> format == ImageFormat.JPEG || format == ImageFormat.PDF;
        };
    }
}
