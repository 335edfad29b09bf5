package quell.io.raw;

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
        super(
                "camera raw",
                "nef 3fr arw bay cap cr2 cr3 crw dcr dcs drf erf fff iiq k25 kdc mdc mef mos mrw nrw orf ori pef pxn"
                        + " raf raw rw2 rwl sr2 srf srw sti x3f");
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
        return reading.single(RawReader::read);
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.FROM_CAMERA, Trait.DEEP);
    }
}
