package quell.io.converted;

import java.util.Set;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.io.codec.Codec;
import quell.io.codec.Reading;
import quell.io.tiff.TiffCodec;
import quell.io.tiff.TiffFile;
import quell.picture.Stack;

/** A camera's raw file. Most are TIFFs with a small preview, which must not pass for the photograph. */
public final class RawCodec extends Codec {

    public RawCodec() {
        super("camera raw", "dng 3fr arw cr2 cr3 crw dcr erf iiq kdc mef mos mrw nef nrw orf pef raf rw2 rwl sr2 srw");
    }

    @Override
    public Match match(Head head) {
        if (head.hasBrand("crx ")
                || (head.startsWithAny("II*\0") && head.text().startsWith("CR", 8))
                || head.startsWithAny("FUJIFILMCCD-RAW", "IIRO", "IIRS", "MMOR", "IIU\0", "FOVb", "\0MRM")) {
            return Match.SURE;
        }
        return Match.LIKELY.onlyIf((!head.text().isEmpty() && extensions().contains(head.extension()))
                || (TiffCodec.isTiff(head) && TiffFile.isRaw(head.file())));
    }

    @Override
    public Stack open(Reading reading, Job job) throws FileProblem {
        return reading.single((content, decoding) -> decoding.upright(RawReader.read(content, decoding)));
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.FROM_CAMERA, Trait.DEEP);
    }
}
