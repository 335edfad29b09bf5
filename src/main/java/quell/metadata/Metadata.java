package quell.metadata;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quell.disk.ByteSource;
import quell.image.Bitmap;
import quell.image.Orientation;

/**
 * What a file says about its image, apart from how any format stores it.
 *
 * @param exif the descriptive tags, without the thumbnail
 * @param turned what was done to the stored pixels to make them upright
 */
public record Metadata(
        Directory exif,
        Bytes xmp,
        Bytes iptc,
        @Nullable ColourProfile profile,
        @Nullable Resolution resolution,
        List<Extra> extras,
        Orientation turned) {
    public static final Metadata NONE =
            new Metadata(Directory.EMPTY, Bytes.EMPTY, Bytes.EMPTY, null, null, List.of(), Orientation.UNCHANGED);

    public Metadata {
        extras = List.copyOf(extras);
    }

    /** Takes in an EXIF block, with or without the prefix that it has in a JPEG. */
    public Metadata withExifBlock(Bytes block) {
        Bytes tiff = block.startsWith("Exif\0") ? block.from(6) : block;
        return new DirectoryReader(ByteSource.of(tiff.toArray()))
                .next()
                .map(this::withTags)
                .orElse(this);
    }

    /** Takes in an image's main directory. What is known already comes first, unless it is only a placeholder. */
    public Metadata withTags(Directory tags) {
        Metadata merged = new Metadata(
                exif.isEmpty() ? tags.keeping(Tags::isDescriptive) : exif,
                xmp.isEmpty() ? tags.bytes(Tags.XMP) : xmp,
                iptc.isEmpty() ? tags.bytes(Tags.IPTC) : iptc,
                profile == null ? ColourProfile.in(tags) : profile,
                resolution,
                extras,
                turned);
        return PhotoshopResources.read(merged.withStatedResolution(Resolution.in(tags)), tags.bytes(Tags.PHOTOSHOP));
    }

    /** Takes in one of the places where a file gives its resolution. The first that means something counts. */
    public Metadata withStatedResolution(@Nullable Resolution stated) {
        boolean better =
                stated != null && (resolution == null || (resolution.isPlaceholder() && !stated.isPlaceholder()));
        return better ? withResolution(stated) : this;
    }

    public Metadata withExif(Directory tags) {
        return new Metadata(tags, xmp, iptc, profile, resolution, extras, turned);
    }

    public Metadata withXmp(Bytes packet) {
        return new Metadata(exif, packet, iptc, profile, resolution, extras, turned);
    }

    public Metadata withIptc(Bytes records) {
        return new Metadata(exif, xmp, records, profile, resolution, extras, turned);
    }

    public Metadata withProfile(@Nullable ColourProfile other) {
        return new Metadata(exif, xmp, iptc, other, resolution, extras, turned);
    }

    public Metadata withResolution(@Nullable Resolution other) {
        return new Metadata(exif, xmp, iptc, profile, other, extras, turned);
    }

    public Metadata withExtras(List<Extra> others) {
        return new Metadata(exif, xmp, iptc, profile, resolution, others, turned);
    }

    public Metadata withExtra(Extra extra) {
        return withExtras(Stream.concat(extras.stream(), Stream.of(extra)).toList());
    }

    public List<Extra> extras(Extra.Home home) {
        return extras.stream().filter(extra -> extra.home() == home).toList();
    }

    /** The content of the extra under a key; empty if there is none. */
    public Bytes extra(Extra.Home home, String key) {
        return extras(home).stream()
                .filter(extra -> extra.key().equals(key))
                .map(Extra::content)
                .findFirst()
                .orElse(Bytes.EMPTY);
    }

    /** What must be done to the stored pixels to make them upright. */
    public Orientation orientation() {
        return Orientation.ofExifCode(exif.integer(Tags.ORIENTATION, 1));
    }

    /** This metadata saying that its pixels are upright, after {@code done} made them so. */
    public Metadata upright(Orientation done) {
        return new Metadata(exif, Xmp.withoutStale(xmp), iptc, profile, resolution, extras, done)
                .withOrientation(Orientation.UNCHANGED);
    }

    /** Changes the orientation wherever it is stated. */
    public Metadata withOrientation(Orientation other) {
        Directory tags =
                exif.has(Tags.ORIENTATION) ? exif.with(Tags.ORIENTATION, Directory.SHORT, other.exifCode()) : exif;
        return withExif(tags).withXmp(Xmp.withOrientation(xmp, other.exifCode()));
    }

    /** Of a raw picture once it is sRGB. Another program might apply a converter's settings a second time. */
    public Metadata developed() {
        Directory camera = exif.child(Tags.EXIF_DIRECTORY);
        return withExtras(extras.stream()
                        .filter(extra -> extra.home() != Extra.Home.DNG_TAGS)
                        .toList())
                .withExif(
                        camera.isEmpty()
                                ? exif
                                : exif.withChild(
                                        Tags.EXIF_DIRECTORY, camera.with(Tags.COLOUR_SPACE, Directory.SHORT, 1)))
                .withXmp(Xmp.withoutRawSettings(xmp))
                .withProfile(ColourProfile.srgb());
    }

    public Metadata atAnotherDepth() {
        return withExif(LabDescriptions.atAnotherDepth(exif));
    }

    /** The names of the standard blocks that it has. */
    public List<String> blocks() {
        return Stream.of(
                        exif.isEmpty() ? "" : "EXIF",
                        xmp.isEmpty() ? "" : "XMP",
                        iptc.isEmpty() ? "" : "IPTC",
                        profile == null ? "" : "ICC")
                .filter(name -> !name.isEmpty())
                .toList();
    }

    public boolean isPersonal() {
        return !equals(stripped());
    }

    /** Only what it takes to show, print and measure the image correctly. */
    public Metadata stripped() {
        List<Extra> kept = extras.stream()
                .filter(extra -> extra.role() == Extra.Role.LOOK || extra.home() == Extra.Home.DNG_TAGS)
                .toList();
        Directory marker = exif.withoutChildren().keeping(tag -> tag == Tags.GDAL_NO_DATA);
        return new Metadata(
                marker.isEmpty() ? LabDescriptions.scaleAlone(exif) : marker.withAll(LabDescriptions.scaleAlone(exif)),
                Bytes.EMPTY,
                Bytes.EMPTY,
                profile,
                resolution,
                kept,
                turned);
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
        return withExif(tags).withProfile(profile == null ? null : profile.suitedTo(image.isGrey()));
    }

    /** The EXIF tags together with the resolution. */
    public Directory tags() {
        return resolution == null ? exif : resolution.addTo(exif);
    }

    /** The EXIF block for a JPEG or a PNG; empty if there are no tags. */
    public Bytes exifBlock() {
        return exif.isEmpty() ? Bytes.EMPTY : DirectoryWriter.block(tags());
    }

    /** EXIF in a JPEG must say where the chroma samples lie. The encoder centres them. */
    public Metadata withCentredChroma() {
        return exif.isEmpty() ? this : withExif(exif.with(Tags.CHROMA_POSITION, Directory.SHORT, 1));
    }

    /** This metadata without the camera's private notes, which are usually the bulk of it. */
    public Metadata withoutMakerNote() {
        Directory camera = exif.child(Tags.EXIF_DIRECTORY);
        return camera.has(Tags.MAKER_NOTE)
                ? withExif(exif.withChild(Tags.EXIF_DIRECTORY, camera.without(Tags.MAKER_NOTE)))
                : this;
    }
}
