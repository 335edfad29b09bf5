package quell.document;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.image.Range;
import quell.image.Scale;
import quell.measure.Exposure;
import quell.metadata.ColourProfile;
import quell.metadata.ColourTable;
import quell.metadata.Extra;
import quell.picture.Picture;

/** A document's display ranges, one for each channel of a stack. Any thread may use it. */
public final class Looks {
    private record Key(int model, Scale scale) {}

    private final Axes axes;
    private final Map<Key, Range> ranges = new ConcurrentHashMap<>();

    public Looks(Axes axes) {
        this.axes = axes;
    }

    /**
     * The first call for a deep channel measures it. Dim data is stretched, but a photograph may be meant to be dark.
     */
    public Look of(Picture picture, int page) {
        Bitmap image = picture.bitmap();
        ColourTable table = ColourTable.showing(image, picture.metadata()).orElse(null);
        ColourProfile profile = table == null ? picture.metadata().profile() : null;
        Range range = ranges.computeIfAbsent(new Key(axes.model(page), image.scale()), key -> {
            Range view = image.scale().view();
            if (!picture.metadata().extras(Extra.Home.FITS).isEmpty() && image.isDeep()) {
                return Exposure.sky(image);
            }
            return image.isDeep() && profile == null && Exposure.bulk(image).width() < view.width() / 2
                    ? Exposure.bulk(image)
                    : view;
        });
        return new Look(profile, table, image.scale(), range);
    }

    public void set(Bitmap image, int page, Range range) {
        ranges.put(new Key(axes.model(page), image.scale()), range);
    }
}
