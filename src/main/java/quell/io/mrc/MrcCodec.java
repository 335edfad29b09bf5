package quell.io.mrc;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import quell.disk.ByteSource;
import quell.disk.FileOutput;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.io.codec.BadImageException;
import quell.io.codec.Capacity;
import quell.io.codec.Capacity.Feature;
import quell.io.codec.Codec;
import quell.io.codec.Decoding;
import quell.io.codec.NumberType;
import quell.io.codec.PlaneLayout;
import quell.io.codec.Reading;
import quell.io.codec.RecordCards;
import quell.io.codec.Writing;
import quell.metadata.Bytes;
import quell.metadata.Extra;
import quell.metadata.Resolution;
import quell.picture.Picture;
import quell.picture.Stack;

/** MRC, the electron microscopists' format. The first row is at the bottom, as IMOD shows it. */
public final class MrcCodec extends Codec implements Codec.Writable {
    private static final RecordCards LABELS = new RecordCards("");
    private static final double ANGSTROMS_A_CENTIMETRE = 1e8;
    private static final int MOST_PAGES = 10_000_000;
    private static final int LONGEST_EXTENDED = 1 << 28;

    public MrcCodec() {
        super("MRC", "mrc mrcs map st");
    }

    @Override
    public Match match(Head head) {
        // Old files have no signature, and their first twelve bytes are three small numbers.
        return Match.LIKELY.onlyIf(
                (head.holds(MrcHeader.SIGNATURE, "MAP") || extensions().contains(head.extension()))
                        && head.text().matches("(?s)(?:(?:...\0){3}|(?:\0...){3}).*"));
    }

    @Override
    public Stack open(Reading reading, Job job) throws FileProblem {
        ByteSource file = reading.source();
        MrcHeader header = reading.attempt(job, decoding -> header(file, decoding));
        Extra kept = new Extra(Extra.Home.MRC, "", Bytes.of(header.toArray()), Extra.Role.LOOK, "MRC header");
        PlaneLayout layout = header.layout();
        Resolution resolution = Resolution.of(
                ANGSTROMS_A_CENTIMETRE / header.voxel(0),
                ANGSTROMS_A_CENTIMETRE / header.voxel(1),
                Resolution.Unit.CENTIMETRE);
        return reading.series(Axes.pages(header.pages(), true), (index, decoding) -> {
            decoding.note(none -> none.withExtra(kept).withResolution(resolution));
            decoding.noteRecord(LABELS.read(header.labels()));
            return layout.read(
                    file,
                    kept.content().length() + index * layout.bytes(),
                    depthOf(layout.type()),
                    stored -> stored,
                    decoding);
        });
    }

    private static MrcHeader header(ByteSource file, Decoding decoding) throws BadImageException {
        if (file.size() < MrcHeader.LENGTH) {
            throw BadImageException.cutOff("MRC");
        }
        MrcHeader header = new MrcHeader(file.read(0, MrcHeader.LENGTH));
        if (header.type().isEmpty()) {
            throw new BadImageException(
                    "this MRC file has mode " + header.mode() + ", and Quell reads modes 0, 1, 2, 6 and 12");
        }
        decoding.admit(header.size().width(), header.size().height(), 4);
        if (header.pages() < 1
                || header.pages() > MOST_PAGES
                || header.extendedLength() < 0
                || header.extendedLength() > LONGEST_EXTENDED) {
            throw BadImageException.damaged("MRC", "its header gives sizes that cannot be");
        }
        int length = MrcHeader.LENGTH + header.extendedLength();
        if (length + header.pages() * header.layout().bytes() > file.size()) {
            throw BadImageException.cutOff("MRC");
        }
        return new MrcHeader(file.read(0, length));
    }

    private static Depth depthOf(NumberType type) {
        return switch (type) {
            case UNSIGNED_8 -> Depth.BYTE;
            case SIGNED_8, SIGNED_16 -> Depth.SIGNED_SHORT;
            case UNSIGNED_16 -> Depth.SHORT;
            default -> Depth.FLOAT;
        };
    }

    @Override
    public Capacity capacity() {
        return new Capacity(
                toString(), Set.of(Feature.PAGES, Feature.ANY_DEPTH, Feature.ANY_RESOLUTION), Set.of(Extra.Home.MRC));
    }

    @Override
    public void write(Writing writing, FileOutput out, Job job) throws IOException {
        int pages = writing.axes().size();
        Picture first = writing.pixels(0, job.part(0, pages));
        Depth depth = first.bitmap().depth();
        MrcHeader header = headerFor(first, writing);
        PlaneLayout layout = header.layout();
        double most = layout.type() == NumberType.SIGNED_8
                ? Byte.MAX_VALUE
                : layout.type() == NumberType.FLOAT_16 ? 65_504 : Double.POSITIVE_INFINITY;
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        double[] squares = {0};
        out.write(header.toArray());
        for (int index = 0; index < pages; index++) {
            Bitmap page = index == 0
                    ? first.bitmap()
                    : writing.pixels(index, job.part(index, pages)).bitmap();
            if (page.depth() != depth) {
                throw new IOException("its pages must all be of one depth; use TIFF");
            }
            if (page.extent().white() > most || page.extent().black() < -most - 1) {
                writing.lose("values beyond ±" + (int) most + " were clipped to fit the MRC file's mode");
            }
            layout.write(
                    page,
                    value -> {
                        double held = Math.max(-most - 1, Math.min(most, value));
                        if (Double.isFinite(held)) {
                            values.accept(held);
                            squares[0] += held * held;
                        }
                        return held;
                    },
                    out,
                    job);
        }
        header.setStatistics(
                values,
                Math.sqrt(Math.max(0, squares[0] / values.getCount() - values.getAverage() * values.getAverage())));
        out.overwriteHead(header.toArray());
    }

    private static MrcHeader headerFor(Picture first, Writing writing) {
        Bytes kept = first.metadata().extra(Extra.Home.MRC, "");
        Optional<Resolution> dpi = Optional.ofNullable(first.metadata().resolution())
                .filter(own -> !own.isPlaceholder())
                .flatMap(Resolution::dpi);
        MrcHeader header = kept.isEmpty()
                ? MrcHeader.blank(
                        first.bitmap().bounds(),
                        dpi.map(own -> 2.54 * ANGSTROMS_A_CENTIMETRE / own.x()).orElse(0.0),
                        dpi.map(own -> 2.54 * ANGSTROMS_A_CENTIMETRE / own.y()).orElse(0.0))
                : new MrcHeader(kept.toArray());
        first.trace()
                .moved()
                .filter(moved -> !kept.isEmpty() && !moved.movesNothing())
                .ifPresent(header::follow);
        if (header.pages() != writing.axes().size()) {
            if (header.extendedLength() > 0) {
                writing.lose("the MRC file's extended header is for all of its pages, and was left out");
            }
            header = header.withPages(writing.axes().size());
        }
        Depth depth = first.bitmap().depth();
        if (kept.isEmpty() || depthOf(header.layout().type()) != depth) {
            header.setType(
                    depth.bits() > 16
                            ? NumberType.FLOAT_32
                            : depth.isSigned() ? NumberType.SIGNED_16 : NumberType.UNSIGNED_16);
        }
        List<String> others = writing.options().strip()
                ? List.of()
                : header.labels().stream().filter(label -> !LABELS.isOwn(label)).toList();
        if (!header.setLabels(Stream.concat(others.stream(), LABELS.write(writing.provenance()).stream())
                .toList())) {
            header.setLabels(others);
            writing.note("an MRC file has only ten labels, which leaves no room to record the steps");
        }
        return header;
    }
}
