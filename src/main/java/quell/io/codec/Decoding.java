package quell.io.codec;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Orientation;
import quell.image.Range;
import quell.image.Samples;
import quell.image.Scale;
import quell.metadata.Bytes;
import quell.metadata.ColourProfile;
import quell.metadata.Extra;
import quell.metadata.ImageJ;
import quell.metadata.Metadata;
import quell.metadata.Provenance;
import quell.metadata.placement.Placement;
import quell.picture.NoData;
import quell.picture.Picture;
import quell.picture.Trace;

/** One file being read: it vets the size, and collects all that a reader finds besides pixels. */
public final class Decoding {
    /** Decides whether an image may be allocated. */
    public interface SizeCheck {
        /** {@code bytesPerPixel} is what the decoder needs on top of the finished image. */
        void check(int width, int height, int bytesPerPixel) throws BadImageException;
    }

    private static final int SHORTEST_PROFILE = 128;

    private final Job job;
    private final SizeCheck sizeCheck;
    private final Set<String> losses = new LinkedHashSet<>();
    private Metadata metadata = Metadata.NONE;
    private @Nullable Scale stated;
    private @Nullable Orientation turn;
    private Provenance recorded = Provenance.NONE;
    private boolean oneBit;

    public Decoding(Job job, SizeCheck sizeCheck) {
        this.job = job;
        this.sizeCheck = sizeCheck;
    }

    public Metadata metadata() {
        return metadata;
    }

    public List<String> losses() {
        return List.copyOf(losses);
    }

    public Job job() {
        return job;
    }

    /** To be called before anything the size of the image is allocated. */
    public void admit(int width, int height, int bytesPerPixel) throws BadImageException {
        sizeCheck.check(width, height, bytesPerPixel);
    }

    /** For decoding a part of an image that has been admitted as a whole. */
    public Decoding admitted() {
        return new Decoding(job, (width, height, bytesPerPixel) -> {});
    }

    /** For decoding a file whose metadata and losses are not this one's. */
    public Decoding apart() {
        return new Decoding(job, sizeCheck);
    }

    /** What must be done to the stored pixels to make them upright. */
    public Orientation turn() {
        return turn == null ? metadata.orientation() : turn;
    }

    /** Overrules the metadata. */
    public void noteTurn(Orientation needed) {
        turn = needed;
    }

    public void note(UnaryOperator<Metadata> change) {
        metadata = change.apply(metadata);
    }

    public void noteOneBit() {
        oneBit = true;
    }

    /** Records what the file says its values mean. */
    public void noteScale(Scale scale) {
        stated = scale;
    }

    /** What the file says its values mean, if they bear that out; otherwise a guess from them. */
    public Scale scale(Depth depth, Range extent) {
        if (stated != null && extent.white() <= stated.white()) {
            return stated;
        }
        // A photograph can be dark without being of fewer bits.
        boolean photograph = metadata.profile() != null
                || metadata.extras(Extra.Home.PNG_CHUNK).stream()
                        .anyMatch(extra -> extra.key().matches("sRGB|gAMA"));
        return depth == Depth.SHORT && photograph ? Scale.upTo(0xFFFF) : Scale.guess(depth, extent);
    }

    /** Takes over deep samples, and gives them their scale. */
    public Bitmap wrap(int width, int height, Samples samples) {
        Bitmap image = Bitmap.wrap(width, height, samples);
        return image.withScale(scale(image.depth(), image.extent()));
    }

    public void keep(Extra extra) {
        note(known -> known.withExtra(extra));
    }

    public void lose(String what) {
        losses.add(what);
    }

    public void loseDepth(int bits) {
        if (bits > 8) {
            lose(bits + "-bit samples were reduced to 8 bits");
        }
    }

    /** Null, and a loss, if the bytes are not a profile that Quell knows. */
    public @Nullable ColourProfile profile(Bytes bytes) {
        ColourProfile profile = ColourProfile.parse(bytes);
        if (profile == null && bytes.length() > SHORTEST_PROFILE && !bytes.isPadding()) {
            lose("the colour profile is damaged, and was not read");
        }
        return profile;
    }

    /** For a part that Quell does not know. */
    public void loseUnknown(String what) {
        lose(what + ", which Quell does not know, was not read");
    }

    /** For what follows the end of the image. */
    public void loseTrailing(Bytes rest) {
        loseTrailing(rest.isPadding() ? 0 : rest.length());
    }

    public void loseTrailing(long count) {
        // Cameras round their files up to whole words with whatever was in memory.
        if (count >= Integer.BYTES) {
            lose(count + " bytes of unknown data after the image were not read");
        }
    }

    /** {@code unit} is "page" or "frame". */
    public void loseAllButFirst(long count, String unit) {
        if (count > 1) {
            lose("only the first of " + count + " " + unit + "s was read");
        }
    }

    /** The picture, from pixels as they are stored, which their metadata may say to turn. */
    public Picture upright(Bitmap stored) {
        Provenance made = recorded.isEmpty() ? Provenance.in(metadata.xmp()) : recorded;
        metadata = metadata.withXmp(Provenance.removedFrom(metadata.xmp()))
                .withExif(ImageJ.withoutRecord(metadata.exif()));
        return turned(stored).withTrace(Trace.NONE.after(made));
    }

    /** For a format that keeps the record outside XMP. */
    public void noteRecord(Provenance made) {
        recorded = made;
    }

    private Picture turned(Bitmap stored) {
        Orientation needed = turn();
        List<String> all = new ArrayList<>(losses);
        Metadata turned = Placement.turn(metadata.upright(needed), needed.mapping(stored.bounds()), all::add);
        OptionalDouble marker = NoData.markerOf(stored, metadata);
        if (marker.isEmpty()) {
            return new Picture(needed.apply(stored), turned, oneBit, null, all);
        }
        NoData noData = new NoData(marker.getAsDouble(), !stored.isOpaque());
        Bitmap hidden = noData.hide(stored);
        Bitmap scaled = hidden.isDeep() ? hidden.withScale(scale(hidden.depth(), hidden.extent())) : hidden;
        return new Picture(needed.apply(scaled), turned, oneBit, noData, all);
    }
}
