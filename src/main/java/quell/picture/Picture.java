package quell.picture;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quell.engine.Developer;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Encoding;
import quell.image.Mapping;
import quell.measure.Impulses;
import quell.metadata.ColourProfile;
import quell.metadata.Extra;
import quell.metadata.Metadata;
import quell.metadata.OtherViews;
import quell.metadata.placement.Placement;

/**
 * Pixels together with all that their file said and held. Steps, documents, batches and the library all pass this, so
 * that metadata goes through a recipe and not round it.
 *
 * @param bitmap the pixels, upright
 * @param prefersOneBit whether it came from a 1-bit file, or from a step that makes one
 * @param noData what its transparent pixels stand for, if the file marks missing ones by a value
 * @param losses what the file holds and this does not, each as a phrase; saving over the file would destroy it
 */
public record Picture(
        Bitmap bitmap,
        Metadata metadata,
        boolean prefersOneBit,
        @Nullable NoData noData,
        List<String> losses,
        Trace trace) {
    public Picture {
        losses = losses.stream().distinct().toList();
    }

    public Picture(
            Bitmap bitmap, Metadata metadata, boolean prefersOneBit, @Nullable NoData noData, List<String> losses) {
        this(bitmap, metadata, prefersOneBit, noData, losses, Trace.NONE);
    }

    /** Pixels that come from no file. */
    public static Picture of(Bitmap bitmap) {
        return new Picture(bitmap, Metadata.NONE, false, null, List.of());
    }

    /** The picture with its no-data marker back in the missing pixels. */
    public Picture marked() {
        return noData == null ? this : noData.marked(this);
    }

    /** This picture with the pixels that a step made of it, and its metadata following the step's mapping. */
    public Picture with(Bitmap result, Mapping mapping, boolean oneBit) {
        List<String> all = new ArrayList<>(losses);
        if (!oneBit) {
            all.addAll(DepthClipping.losses(bitmap, result.depth()));
        }
        Metadata followed = Placement.follow(
                bitmap.isUndeveloped() && !result.isUndeveloped() ? metadata.developed() : metadata, mapping, all::add);
        Picture after = new Picture(
                result,
                result.depth() == bitmap.depth() ? followed : followed.atAnotherDepth(),
                oneBit,
                noData,
                all,
                trace.edited());
        return result.depth() == bitmap.depth() || oneBit ? after : CalibratedValues.carried(this, after);
    }

    public Picture with(Bitmap pixels, Metadata other) {
        return new Picture(
                pixels, other, prefersOneBit, noData, losses, pixels.equals(bitmap) ? trace : trace.edited());
    }

    /** A raw picture as it is shown, and any other as it is. */
    public Picture developed(Job job) {
        return bitmap.isUndeveloped() ? with(Developer.plainly(bitmap, job), metadata.developed()) : this;
    }

    /** The same colours in sRGB. A deep picture gets 16 bits. */
    public Picture inSrgb() {
        ColourProfile profile = metadata.profile();
        if (profile == null || profile.isSrgb()) {
            return this;
        }
        Picture converted =
                with(profile.convertToSrgb(bitmap), Mapping.cropping(bitmap.bounds(), bitmap.bounds()), prefersOneBit);
        return converted.with(converted.bitmap, converted.metadata.withProfile(ColourProfile.srgb()));
    }

    public Picture withTrace(Trace other) {
        return new Picture(bitmap, metadata, prefersOneBit, noData, losses, other);
    }

    /** This picture without any other view of the scene, which might still show what a step has removed. */
    public Picture withoutOtherViews() {
        List<String> all = new ArrayList<>(losses);
        return with(bitmap, OtherViews.dropFrom(metadata, all::add)).withLosses(all);
    }

    public Picture withLosses(List<String> others) {
        return new Picture(bitmap, metadata, prefersOneBit, noData, others, trace);
    }

    /** What its file says. Eight bits are too few for linear light, so only a deep image's profile counts. */
    public Encoding encoding() {
        if (!metadata.extra(Extra.Home.FITS, Extra.MOSAIC).isEmpty() && Math.min(bitmap.width(), bitmap.height()) > 1) {
            return Encoding.MOSAIC;
        }
        ColourProfile profile = metadata.profile();
        if (profile == null || !bitmap.isDeep()) {
            return Encoding.UNSTATED;
        }
        return profile.isLinear() ? Encoding.LINEAR : Encoding.GAMMA;
    }

    /** The bits of a sample, as it would be saved. */
    public int bits() {
        boolean bilevel = prefersOneBit && bitmap.isOpaque() && Impulses.isBilevel(bitmap);
        return bilevel ? 1 : bitmap.depth().bits();
    }
}
