package quell.io.metadata;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quell.image.Bitmap;
import quell.image.Orientation;

/**
 * What a file says about its image, apart from how any format stores it.
 *
 * @param exif the descriptive tags, without the thumbnail
 * @param extras blocks that only some formats can hold
 */
public record Metadata(
        Directory exif,
        Bytes xmp,
        Bytes iptc,
        @Nullable ColourProfile profile,
        @Nullable Resolution resolution,
        List<Extra> extras) {
    public static final Metadata NONE = new Metadata(Directory.EMPTY, Bytes.EMPTY, Bytes.EMPTY, null, null, List.of());

    /** A comment, or a PNG chunk under its own name. */
    public record Extra(String kind, Bytes content, boolean personal) {
        private static final String COMMENT = "comment";

        public static Extra comment(Bytes text) {
            return new Extra(COMMENT, text, true);
        }

        public boolean isComment() {
            return kind.equals(COMMENT);
        }
    }

    public Metadata {
        extras = List.copyOf(extras);
    }

    /** Takes in an EXIF block, with or without the prefix that it has in a JPEG. */
    public Metadata withExif(Bytes block) {
        Bytes tiff = block.startsWith("Exif\0") ? block.from(6) : block;
        List<Directory> pages = new DirectoryReader(tiff.toArray()).pages();
        return pages.isEmpty() ? this : withTags(pages.get(0));
    }

    /** Takes in an image's main directory. What is known already comes first. */
    public Metadata withTags(Directory tags) {
        return new Metadata(
                exif.isEmpty() ? LabDescriptions.portableTags(tags) : exif,
                xmp.isEmpty() ? tags.bytes(Tags.XMP) : xmp,
                iptc.isEmpty() ? tags.bytes(Tags.IPTC) : iptc,
                profile == null ? ColourProfile.in(tags) : profile,
                resolution == null ? Resolution.in(tags) : resolution,
                extras);
    }

    public Metadata withXmp(Bytes packet) {
        return new Metadata(exif, packet, iptc, profile, resolution, extras);
    }

    public Metadata withIptc(Bytes records) {
        return new Metadata(exif, xmp, records, profile, resolution, extras);
    }

    public Metadata withProfile(@Nullable ColourProfile other) {
        return new Metadata(exif, xmp, iptc, other, resolution, extras);
    }

    /** Null leaves the resolution as it is. */
    public Metadata withResolution(@Nullable Resolution other) {
        return new Metadata(exif, xmp, iptc, profile, other == null ? resolution : other, extras);
    }

    public Metadata withExtra(Extra extra) {
        List<Extra> more = new ArrayList<>(extras);
        more.add(extra);
        return new Metadata(exif, xmp, iptc, profile, resolution, more);
    }

    /** What must be done to the stored pixels to make them upright. */
    public Orientation orientation() {
        return Orientation.ofExifCode(exif.integer(Tags.ORIENTATION, 1));
    }

    /** This metadata once {@link #orientation} has been applied to the pixels. */
    public Metadata upright() {
        Directory tags = exif.has(Tags.ORIENTATION) ? exif.with(Tags.ORIENTATION, Directory.SHORT, 1) : exif;
        Resolution turned = resolution != null && orientation().swapsAxes()
                ? new Resolution(resolution.y(), resolution.x())
                : resolution;
        return new Metadata(tags, Xmp.upright(xmp), iptc, profile, turned, extras);
    }

    public boolean isPersonal() {
        return !equals(stripped());
    }

    /** Only what it takes to show and print the image correctly. */
    public Metadata stripped() {
        List<Extra> kept = extras.stream().filter(extra -> !extra.personal).toList();
        return new Metadata(Directory.EMPTY, Bytes.EMPTY, Bytes.EMPTY, profile, resolution, kept);
    }

    /** This metadata made true of an edited image: its size, and a profile that suits grey or colour. */
    public Metadata describing(Bitmap image) {
        Directory tags = exif;
        Directory camera = exif.child(Tags.EXIF_DIRECTORY);
        if (camera.has(Tags.PIXEL_WIDTH) || camera.has(Tags.PIXEL_HEIGHT)) {
            tags = exif.withChild(
                    Tags.EXIF_DIRECTORY,
                    camera.with(Tags.PIXEL_WIDTH, Directory.LONG, image.width())
                            .with(Tags.PIXEL_HEIGHT, Directory.LONG, image.height()));
        }
        ColourProfile suited = profile == null ? null : profile.suitedTo(image.isGrey());
        return new Metadata(tags, xmp, iptc, suited, resolution, extras);
    }

    /** The EXIF tags together with the resolution. */
    public Directory tags() {
        return resolution == null ? exif : resolution.addTo(exif);
    }

    /** The EXIF block for a JPEG or a PNG; empty if there are no tags. */
    public Bytes exifBlock() {
        return exif.isEmpty() ? Bytes.EMPTY : DirectoryWriter.write(tags());
    }

    /** EXIF in a JPEG must say where the chroma samples lie. The encoder centres them. */
    public Metadata withCentredChroma() {
        Directory tags = exif.isEmpty() ? exif : exif.with(Tags.CHROMA_POSITION, Directory.SHORT, 1);
        return new Metadata(tags, xmp, iptc, profile, resolution, extras);
    }

    /** This metadata without the camera's private notes, which are usually the bulk of it. */
    public Metadata withoutMakerNote() {
        Directory camera = exif.child(Tags.EXIF_DIRECTORY);
        Directory tags = camera.has(Tags.MAKER_NOTE)
                ? exif.withChild(Tags.EXIF_DIRECTORY, camera.keeping(tag -> tag != Tags.MAKER_NOTE))
                : exif;
        return new Metadata(tags, xmp, iptc, profile, resolution, extras);
    }
}
