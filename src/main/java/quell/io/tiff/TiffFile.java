package quell.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quell.disk.ByteSource;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.io.codec.BadImageException;
import quell.io.codec.Decoding;
import quell.metadata.Bytes;
import quell.metadata.ColourTable;
import quell.metadata.Directory;
import quell.metadata.DirectoryReader;
import quell.metadata.ImageJ;
import quell.metadata.LabDescriptions;
import quell.metadata.OmeSet;
import quell.metadata.Tags;

/** A TIFF's list of pages. Opening one accounts for every directory and trailing byte, and reads no samples. */
public final class TiffFile {
    /** Far above any real stack; a longer chain is damage. */
    public static final int MOST_PAGES = 1_000_000;

    private static final Set<Long> SENSOR_DATA = Set.of(32_803L, 34_892L);
    private static final int MOST_INNER = 1000;
    private static final int THUMBNAIL = 1;
    private static final int MASK = 4;
    private static final int PALETTE = 3;
    private static final int MICRO_MANAGER_MARK = 54_773_648;
    private static final int LONGEST_PADDING = 1 << 20;

    // Writers that copy a directory for each page leave a few unused values after the last.
    private static final int LONGEST_LEFTOVER = 32;

    private final ByteSource file;
    private final DirectoryReader directories;
    private final Decoding losses;
    private final long[] positions;
    private final Directory first;
    private final Axes axes;
    private final List<ColourTable> channelTables;
    private @Nullable Boolean hasPalette;
    private long end;
    private long pageLength;
    private boolean isBroken;

    /** What concerns the whole file is reported to {@code losses}. A set of files knows each by its {@code name}. */
    public TiffFile(ByteSource file, String name, Decoding losses) throws BadImageException {
        this.file = file;
        this.directories = new DirectoryReader(file);
        this.losses = losses;
        this.positions = pagesAmong(chain());
        this.first = OmeSet.ofFile(directories.at(positions[0]), name, losses::lose);
        Optional<Axes> stated = LabDescriptions.axes(first);
        int promised = stated.map(Axes::size).orElse(0);
        refuseTooMany(promised);
        int count = promised > positions.length && LabDescriptions.allowsOneDirectory(first)
                ? contiguous(promised)
                : positions.length;
        isBroken |= directories.isCutOff() && count != promised;
        if (isBroken || directories.loops()) {
            losses.lose((isBroken ? "the file is cut off" : "the chain of pages leads back into itself")
                    + " after page " + count + ", so no later page was read");
        }
        boolean measured = stated.isPresent() || first.integer(Tags.BITS_PER_SAMPLE, 1) > 8;
        this.axes = promised == count ? stated.orElseThrow() : Axes.pages(count, measured);
        this.channelTables = ImageJ.channelTables(first, axes.length(Axes.CHANNEL));
        reportTrailing();
    }

    /** Whether a TIFF is a camera's raw file, whatever it is called. */
    public static boolean isRaw(ByteSource file) {
        DirectoryReader directories = new DirectoryReader(file);
        return directories
                .next()
                .filter(image ->
                        isRaw(image) || innerOf(image, directories).stream().anyMatch(TiffFile::isRaw))
                .isPresent();
    }

    private static List<Directory> innerOf(Directory image, DirectoryReader directories) {
        return Arrays.stream(image.integers(Tags.SUB_IMAGES))
                .limit(MOST_INNER)
                .mapToObj(directories::at)
                .toList();
    }

    public Axes axes() {
        return axes;
    }

    /** The stored pixels of one page; its metadata and losses go to {@code decoding}. */
    public Bitmap read(int index, Decoding decoding) throws IOException {
        Directory page = directory(index);
        // Each page of a series carries the description, which holds its scale.
        Directory described = axes.series() && LabDescriptions.isIn(first) && !page.has(Tags.DESCRIPTION)
                ? page.with(Tags.DESCRIPTION, Directory.ASCII, first.bytes(Tags.DESCRIPTION))
                : page;
        Directory portable = OffsetTags.resolved(described, file, Math.max(end, directories.extent()), decoding::lose);
        decoding.note(none -> none.withTags(portable));
        losses.losses().forEach(decoding::lose);
        Tags.UNPORTABLE.forEach((tag, name) -> {
            if (page.has(tag)) {
                decoding.lose("its " + name + " could not be kept");
            }
        });
        Pieces pieces = pageLength > 0 ? new Pieces(page).shifted(index * pageLength) : new Pieces(page);
        Optional<ColourTable> table = tableOf(page, decoding);
        table.ifPresent(own -> decoding.keep(own.toExtra(ColourTable.Owner.PAGE)));
        channelTableOf(index).ifPresent(own -> decoding.keep(own.toExtra(ColourTable.Owner.CHANNEL)));
        return TiffPageReader.read(
                table.isPresent() ? ColourTable.without(page) : page, pieces, file, index == 0, decoding);
    }

    /** Empty too where a palette or an inversion is only a way to store a picture, which the decoder then undoes. */
    private Optional<ColourTable> tableOf(Directory page, Decoding decoding) throws IOException {
        boolean inherits = ImageJ.describes(first) && axes.series() && !page.has(Tags.COLOUR_MAP);
        Optional<ColourTable> table =
                ColourTable.in(inherits ? page.withAll(first.keeping(tag -> tag == Tags.COLOUR_MAP)) : page);
        boolean isBytePalette =
                page.integer(Tags.PHOTOMETRIC, 0) == PALETTE && page.integer(Tags.BITS_PER_SAMPLE, 1) == Byte.SIZE;
        if (LabDescriptions.isFromLab(first)) {
            return table.isPresent() && isBytePalette && hasPalette(decoding) ? Optional.empty() : table;
        }
        return table.filter(found -> !isBytePalette && (!found.map().isEmpty() || FloatPage.isStoredIn(page)));
    }

    /** The first page decides for all. */
    private synchronized boolean hasPalette(Decoding decoding) throws IOException {
        if (hasPalette == null) {
            ColourTable table = ColourTable.in(first).orElse(null);
            hasPalette = table != null
                    && !Palettes.isRamp(table)
                    && Palettes.namesColours(
                            table,
                            TiffPageReader.read(
                                    ColourTable.without(first), new Pieces(first), file, false, decoding.apart()));
        }
        return hasPalette;
    }

    private Optional<ColourTable> channelTableOf(int index) {
        return channelTables.stream().skip(axes.channel(index)).findFirst();
    }

    private synchronized Directory directory(int index) {
        return pageLength > 0 || index == 0 ? first : directories.at(positions[index]);
    }

    private long[] chain() throws BadImageException {
        LongStream.Builder chain = LongStream.builder();
        int count = 0;
        for (OptionalLong next = directories.skip(); next.isPresent(); next = directories.skip()) {
            refuseTooMany(++count);
            chain.add(next.getAsLong());
        }
        if (count == 0) {
            throw BadImageException.cutOff("TIFF");
        }
        return chain.build().toArray();
    }

    private static void refuseTooMany(int pages) throws BadImageException {
        if (pages > MOST_PAGES) {
            throw new BadImageException("this TIFF has more than a million pages, which is the most that Quell opens");
        }
    }

    /** Leaves out thumbnails and masks, and stops at a page whose samples are not all there. */
    private long[] pagesAmong(long[] chain) throws BadImageException {
        LongStream.Builder pages = LongStream.builder();
        for (int i = 0; i < chain.length; i++) {
            losses.job().checkCancelled();
            Directory image = directories.at(chain[i]);
            List<Directory> inner = innerOf(image, directories);
            if (isRaw(image) || inner.stream().anyMatch(TiffFile::isRaw)) {
                throw new BadImageException("this TIFF holds a camera's raw data; give it the camera's own extension");
            }
            Pieces pieces = new Pieces(image);
            if (i > 0 && isPage(image) && !pieces.isWhole(file)) {
                isBroken = true;
                break;
            }
            if (inner.stream().anyMatch(TiffFile::isPage)
                    || (image.integer(Tags.SUBFILE_TYPE, 0) & (MASK | THUMBNAIL)) == MASK) {
                losses.lose("a mask or a further picture within a page was not read");
            }
            end = Stream.concat(Stream.of(image), inner.stream())
                    .mapToLong(part -> new Pieces(part).end())
                    .reduce(end, Math::max);
            if (isPage(image)) {
                pages.add(chain[i]);
            }
        }
        long[] found = pages.build().toArray();
        return found.length == 0 ? new long[] {chain[0]} : found;
    }

    /** ImageJ gives a large stack one directory, and the samples of all pages one after another. */
    private int contiguous(int promised) {
        Pieces pieces = new Pieces(first);
        long length = first.integer(Tags.WIDTH, 0)
                * first.integer(Tags.HEIGHT, 0)
                * first.integer(Tags.SAMPLES_PER_PIXEL, 1)
                * first.integer(Tags.BITS_PER_SAMPLE, 1)
                / 8;
        long room = length <= 0 ? 0 : (file.size() - pieces.start()) / length;
        boolean follows =
                positions.length == 1 || new Pieces(directories.at(positions[1])).start() == pieces.start() + length;
        if (first.integer(Tags.COMPRESSION, 1) != 1 || room <= positions.length || !follows) {
            isBroken = true;
            return positions.length;
        }
        pageLength = length;
        int count = (int) Math.min(promised, room);
        isBroken = count < promised;
        end = Math.max(end, pieces.start() + count * length);
        return count;
    }

    private void reportTrailing() {
        long rest = isBroken ? 0 : file.size() - Math.max(end, directories.extent());
        if (file.size() > 12
                && ByteBuffer.wrap(file.read(8, 4)).order(first.order()).getInt() == MICRO_MANAGER_MARK) {
            losses.lose("Micro-Manager's own index, summary, comments and display settings were left out");
        } else if (rest > LONGEST_PADDING) {
            losses.loseTrailing(rest);
        } else if (rest > (directories.extent() > end ? LONGEST_LEFTOVER : 0)) {
            losses.loseTrailing(Bytes.of(file.read(file.size() - rest, (int) rest)));
        }
    }

    private static boolean isRaw(Directory image) {
        return image.has(Tags.DNG_VERSION) || SENSOR_DATA.contains(image.integer(Tags.PHOTOMETRIC, 0));
    }

    private static boolean isPage(Directory image) {
        return image.has(Tags.WIDTH) && (image.integer(Tags.SUBFILE_TYPE, 0) & (MASK | THUMBNAIL)) == 0;
    }
}
