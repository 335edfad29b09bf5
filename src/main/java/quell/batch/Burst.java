package quell.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import quell.burst.Registrar;
import quell.burst.Registration.Misfit;
import quell.disk.FileNames;
import quell.disk.FileProblem;
import quell.engine.Cache;
import quell.engine.Job;
import quell.image.Axes;
import quell.io.Folder;
import quell.io.ImageFormat;
import quell.io.ImageLoader;
import quell.io.LoadedImage;
import quell.picture.Picture;
import quell.picture.Stack;

/** Frames of one scene, each read when it is asked for and kept only while memory allows. */
public final class Burst {
    /** One frame: its name for messages, its file, and how to read it. */
    public record Frame(String name, Path file, Reader reader) {}

    /** Decodes one frame. */
    public interface Reader {
        Picture read(Job job) throws FileProblem;
    }

    // Two files are more often a noisy picture and its clean twin.
    private static final int FEWEST_TO_OFFER = 3;

    private final List<Frame> frames;
    private final AtomicLong readingNanos = new AtomicLong();

    public Burst(List<Frame> frames) {
        this.frames = List.copyOf(frames);
    }

    /** From files, folders of them and stacks, in the order given. Nothing is decoded yet. */
    public static Burst of(List<Path> inputs, Job job) throws FileProblem, PlanException {
        List<Frame> frames = new ArrayList<>();
        for (Path file : withoutEarlierResults(Folder.expanded(inputs), inputs, job)) {
            try (LoadedImage loaded = ImageLoader.open(file, job, pixels -> {})) {
                Axes axes = loaded.stack().axes();
                if (axes.length(Axes.CHANNEL) > 1 || axes.list().size() > 1) {
                    throw new PlanException(file + " has " + axes.describe()
                            + ", which are not frames of one picture; the temporal step averages such a stack");
                }
                String name = FileNames.name(file);
                IntStream.range(0, axes.size())
                        .mapToObj(page -> new Frame(
                                axes.size() == 1 ? name : name + ", page " + (page + 1),
                                file,
                                own -> read(file, page, own)))
                        .forEach(frames::add);
            }
        }
        if (frames.size() < 2) {
            throw new PlanException(
                    "a merge needs at least two frames, and there is " + (frames.isEmpty() ? "none" : "only one"));
        }
        return new Burst(frames);
    }

    /** A merge that was saved among its frames is no frame. It is newer than they are, so few files need reading. */
    private static List<Path> withoutEarlierResults(List<Path> files, List<Path> named, Job job) throws FileProblem {
        List<Path> frames = new ArrayList<>(files);
        for (Path file : files.stream()
                .filter(found -> !named.contains(found))
                .sorted(Comparator.comparingLong(found -> -found.toFile().lastModified()))
                .toList()) {
            if (!read(file, 0, job).trace().provenance().isOfMerge()) {
                return frames;
            }
            frames.remove(file);
        }
        // A folder of merges alone is meant to be merged.
        return files;
    }

    public static boolean couldBe(List<Path> files) {
        return files.size() >= FEWEST_TO_OFFER && files.stream().noneMatch(ImageFormat::namesDocument);
    }

    /** Whether files seem to be frames of one scene, going by the first, the second and the last. */
    public static boolean isLikely(List<Path> files, Job job) {
        try {
            Burst burst = of(files, job);
            if (burst.frames.size() != files.size()) {
                return false;
            }
            Registrar registrar = Registrar.ofBurst(burst.read(0, job).bitmap(), job);
            return fits(registrar, burst.read(1, job), job) && fits(registrar, burst.read(files.size() - 1, job), job);
        } catch (FileProblem | PlanException namedWhenTheyAreOpened) {
            return false;
        }
    }

    private static boolean fits(Registrar registrar, Picture frame, Job job) {
        return registrar
                .register(frame.bitmap(), job)
                .misfit()
                .filter(misfit -> misfit != Misfit.BLURRED)
                .isEmpty();
    }

    private static Picture read(Path file, int page, Job job) throws FileProblem {
        try (Stack pages = ImageLoader.open(file, job, pixels -> {}).stack()) {
            return pages.page(page, job);
        }
    }

    public List<Frame> frames() {
        return frames;
    }

    public List<Path> files() {
        return frames.stream().map(Frame::file).distinct().toList();
    }

    public Picture read(int index, Job job) throws FileProblem {
        Picture picture = (Picture) Cache.SHARED.get(this, index);
        if (picture == null) {
            long start = System.nanoTime();
            picture = frames.get(index).reader.read(job);
            readingNanos.addAndGet(System.nanoTime() - start);
            Cache.SHARED.put(this, index, picture, picture.bitmap().bytes());
        }
        return picture;
    }

    /** The time that reading has taken so far. */
    public long readingNanos() {
        return readingNanos.get();
    }
}
