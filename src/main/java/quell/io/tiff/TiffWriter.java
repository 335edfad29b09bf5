package quell.io.tiff;

import static quell.metadata.Directory.BYTE;
import static quell.metadata.Directory.LONG;
import static quell.metadata.Directory.LONG8;
import static quell.metadata.Directory.UNDEFINED;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import quell.disk.ByteSource;
import quell.disk.FileOutput;
import quell.engine.Job;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.io.codec.SampleLayout;
import quell.metadata.Bytes;
import quell.metadata.ColourProfile;
import quell.metadata.ColourTable;
import quell.metadata.Directory;
import quell.metadata.DirectoryReader;
import quell.metadata.DirectoryWriter;
import quell.metadata.ImageJ;
import quell.metadata.LabDescriptions;
import quell.metadata.Metadata;
import quell.metadata.PhotoshopResources;
import quell.metadata.Provenance;
import quell.metadata.Tags;

/**
 * Writes TIFF page by page. The directories come last, when it is known whether the file must be a BigTIFF. ImageIO's
 * writers would rewrite or drop the tags that they do not know.
 *
 * <p>ImageJ reads no BigTIFF. Its stacks have their first directory in front, and past 4 GB no other.
 */
public final class TiffWriter {
    private static final long LARGEST_CLASSIC = 0xFFFF_FFFFL;
    private static final int BIG_HEAD = 16;

    /** A page to write. With {@code oneBit} it must be black and white. */
    public record Sheet(Bitmap image, Metadata metadata, boolean oneBit) {}

    /** Makes the pages. */
    public interface Sheets {
        Sheet get(int index, Job job) throws IOException;
    }

    private final Axes axes;
    private final FileOutput out;
    private final long largestClassic;
    private final Consumer<String> losses;
    // As bytes, since there may be a million.
    private final List<Bytes> later = new ArrayList<>();
    private Directory first = Directory.EMPTY;
    private SampleLayout shared = SampleLayout.GREY;
    private boolean uniform;
    private boolean isImageJStack;
    private boolean pagesAreAlike;

    TiffWriter(Axes axes, FileOutput out, long largestClassic, Consumer<String> losses) {
        this.losses = losses;
        this.axes = axes;
        this.out = out;
        this.largestClassic = largestClassic;
    }

    public static void write(Axes axes, Sheets sheets, FileOutput out, Job job, Consumer<String> losses)
            throws IOException {
        new TiffWriter(axes, out, LARGEST_CLASSIC, losses).write(sheets, job);
    }

    void write(Sheets sheets, Job job) throws IOException {
        int index = 0;
        while (index < axes.size()) {
            Job part = job.part(index, axes.size());
            Sheet sheet = sheets.get(index, part.between(0, 0.8));
            if (index == 0) {
                begin(sheet);
            }
            SampleLayout layout = uniform ? shared.widened(SampleLayout.of(sheet.image)) : SampleLayout.of(sheet.image);
            // A colour stack may begin with black pages, which are grey.
            boolean again = uniform && index > 0 && layout != shared;
            shared = layout;
            if (!again) {
                add(sheet, index == 0, part.between(0.8, 1));
            }
            index = again ? 0 : index + 1;
        }
        finish();
    }

    /** ImageJ opens a stack quickest, and page by page, if its samples lie plainly one after another. */
    private void begin(Sheet sheet) throws IOException {
        first = sheet.metadata.tags();
        uniform = axes.size() > 1 && axes.series();
        isImageJStack = uniform && ImageJ.describes(first);
        pagesAreAlike = true;
        later.clear();
        out.restart();
    }

    private void add(Sheet sheet, boolean isFirst, Job job) throws IOException {
        Directory empty = first.withoutChildren().keeping(tag -> false);
        Optional<ColourTable> table = axes.length(Axes.CHANNEL) > 1
                ? ColourTable.of(sheet.metadata, ColourTable.Owner.PAGE)
                : ColourTable.showing(sheet.image, sheet.metadata);
        // Lab software reads no fax coding.
        boolean isForLab = LabDescriptions.isFromLab(first) || (uniform && LabDescriptions.isIn(first));
        Strips strips = sheet.oneBit && !isForLab && table.isEmpty()
                ? Strips.ofFax(sheet.image, empty, job)
                : Strips.of(sheet.image, shared, !isImageJStack, empty, job);
        Directory coding = table.filter(own -> shared.isGrey())
                .map(own -> own.addTo(strips.coding()))
                .orElse(strips.coding());
        long[] offsets = new long[strips.data().size()];
        Directory tags = tagsOf(sheet.metadata)
                .withAll(coding)
                .with(Tags.STRIP_OFFSETS, LONG8, offsets)
                .with(
                        Tags.STRIP_LENGTHS,
                        LONG,
                        strips.data().stream().mapToLong(strip -> strip.length).toArray());
        if (isFirst) {
            tags = LabDescriptions.describing(
                    tags,
                    new LabDescriptions.Contents(axes, sheet.image.bounds(), sheet.image.depth(), shared.samples()),
                    losses);
            tags = ImageJ.withRecord(tags, Provenance.in(sheet.metadata.xmp()));
            DirectoryWriter writer = new DirectoryWriter(tags, false);
            int front = isImageJStack ? writer.directory(classic(tags), 0, true).length() : 0;
            out.write(new byte[writer.headLength(BIG_HEAD) + front]);
        }
        for (int i = 0; i < offsets.length; i++) {
            offsets[i] = out.position();
            out.write(strips.data().get(i));
        }
        Directory placed = tags.with(Tags.STRIP_OFFSETS, LONG8, offsets);
        if (isFirst) {
            first = placed;
        } else {
            pagesAreAlike &= IntStream.of(Tags.WIDTH, Tags.HEIGHT, Tags.BITS_PER_SAMPLE, Tags.SAMPLE_FORMAT)
                    .allMatch(tag -> placed.integer(tag, 0) == first.integer(tag, 0));
            later.add(DirectoryWriter.block(
                    LabDescriptions.isIn(placed) && uniform
                            ? ImageJ.withoutBlock(placed).without(Tags.DESCRIPTION)
                            : placed,
                    true));
        }
    }

    private static Directory tagsOf(Metadata metadata) {
        ColourProfile profile = metadata.profile();
        return metadata.tags()
                .with(Tags.XMP, BYTE, metadata.xmp())
                .with(Tags.IPTC, UNDEFINED, metadata.iptc())
                .with(Tags.PHOTOSHOP, BYTE, PhotoshopResources.write(metadata, Bytes.EMPTY))
                .with(Tags.ICC_PROFILE, UNDEFINED, profile == null ? Bytes.EMPTY : profile.bytes());
    }

    private static Directory classic(Directory tags) {
        return tags.with(Tags.STRIP_OFFSETS, LONG, tags.integers(Tags.STRIP_OFFSETS));
    }

    private void finish() throws IOException {
        long start = out.position() + out.position() % 2;
        boolean isLarge = start
                        + DirectoryWriter.block(first, true).length()
                        + later.stream().mapToLong(Bytes::length).sum()
                > largestClassic;
        boolean isInFront = isImageJStack && (!isLarge || pagesAreAlike);
        boolean big = isLarge && !isInFront;
        DirectoryWriter writer = new DirectoryWriter(first, big);
        int head = writer.headLength(BIG_HEAD);
        if (!(isLarge && isInFront)) {
            out.write(new byte[(int) (start - out.position())]);
            writeDirectories(writer, isInFront ? 1 : 0, big);
        }
        Bytes front = isInFront ? writer.directory(classic(first), head, end -> isLarge ? 0 : start) : Bytes.EMPTY;
        out.overwriteHead(
                writer.head(head, isInFront ? head : start).plus(front).toArray());
    }

    private void writeDirectories(DirectoryWriter writer, int from, boolean big) throws IOException {
        for (int index = from; index <= later.size(); index++) {
            Directory tags = index == 0
                    ? first
                    : new DirectoryReader(ByteSource.of(later.get(index - 1).toArray()))
                            .next()
                            .orElseThrow();
            Directory fitting = big ? tags : classic(tags);
            out.write(writer.directory(fitting, out.position(), index == later.size())
                    .toArray());
        }
    }
}
