package quell.picture;

import java.util.ArrayList;
import java.util.List;
import quell.measure.Impulses;

/**
 * How much a picture's pixels can tell. Steps may take that away for good, which a save over the original must heed.
 *
 * @param shades whether it has more than black and white
 */
public record Tones(boolean colour, boolean shades, int bits) {
    public static Tones of(Picture picture) {
        return new Tones(
                !picture.bitmap().isGrey(),
                !Impulses.isBilevel(picture.bitmap()),
                picture.bitmap().depth().bits());
    }

    /** What these have and others lack, such as "colour". */
    public List<String> lostIn(Tones later) {
        List<String> lost = new ArrayList<>();
        if (colour && !later.colour) {
            lost.add("colour");
        }
        if (shades && !later.shades) {
            lost.add("shades of grey");
        } else if (shades && bits > later.bits) {
            lost.add(bits + "-bit depth");
        }
        return lost;
    }
}
