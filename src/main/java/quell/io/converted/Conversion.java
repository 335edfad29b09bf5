package quell.io.converted;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.io.codec.BadImageException;
import quell.metadata.Bytes;

/**
 * One file's way through a {@link Converter}. The program runs without a shell, in a private folder, on a copy with a
 * fixed name, so it can neither harm the original nor take its name for an option.
 */
final class Conversion {
    private static final Duration LONGEST = Duration.ofMinutes(3);
    private static final int POLL_MILLIS = 20;
    private static final int LONGEST_LOG = 1 << 16;
    private static final int LONGEST_QUOTE = 200;
    static final String LOG = "log";
    // Distributions pack libheif's decoders apart from it.
    private static final Pattern NO_DECODER = Pattern.compile(
            "(?i)unsupported codec|no decoding plugin|not been built in|decoder plugin generated an error");

    // The help of each program that has been asked for it.
    private static final Map<Path, String> HELP = new ConcurrentHashMap<>();
    private static final Set<Conversion> RUNNING = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> RUNNING.forEach(Conversion::clear)));
    }

    /** The file that a converter wrote. */
    record Result(Converter by, Bytes content) {}

    private final Path folder;
    private final Duration limit;
    private final Job job;
    private volatile @Nullable Process process;

    private Conversion(Duration limit, Job job) throws IOException {
        this.folder = Files.createTempDirectory("quell-convert");
        this.limit = limit;
        this.job = job;
    }

    /** Tries those of the converters that are installed, in turn. {@code kind} names the format in messages. */
    static Result of(byte[] content, String kind, String extension, List<Converter> converters, Job job)
            throws BadImageException {
        return of(content, kind, extension, converters, LONGEST, job);
    }

    static Result of(byte[] content, String kind, String extension, List<Converter> converters, Duration limit, Job job)
            throws BadImageException {
        return of(content, kind, extension, converters, List.of(), limit, job);
    }

    /** Runs one of LibRaw's programs. */
    static Bytes ofRaw(byte[] content, Converter converter, List<String> flags, Job job) throws BadImageException {
        return of(content, "camera raw", "dng", List.of(converter), flags, LONGEST, job).content;
    }

    private static Result of(
            byte[] content,
            String kind,
            String extension,
            List<Converter> converters,
            List<String> flags,
            Duration limit,
            Job job)
            throws BadImageException {
        String problem = "";
        for (Converter converter : converters) {
            Optional<Path> program = converter.find();
            try {
                if (program.isPresent()) {
                    return new Conversion(limit, job)
                            .convert(converter, program.get(), flags, content, "in." + extension);
                }
            } catch (IOException failure) {
                problem = problem.isEmpty()
                        ? converter + " could not read this " + kind + " file: " + failure.getMessage()
                                + (NO_DECODER
                                                .matcher(String.valueOf(failure.getMessage()))
                                                .find()
                                        ? "; " + converters.get(0).advice()
                                        : "")
                        : problem;
            }
        }
        throw new BadImageException(
                problem.isEmpty()
                        ? "opening " + kind + " files needs a converter; "
                                + converters.get(0).advice()
                        : problem);
    }

    private Result convert(Converter converter, Path program, List<String> flags, byte[] content, String input)
            throws IOException {
        RUNNING.add(this);
        try {
            Files.write(folder.resolve(input), content);
            List<String> arguments = new ArrayList<>(flags);
            Optional<String> packing = converter.packingFlag();
            if (packing.isPresent() && help(program).contains(packing.get() + " ")) {
                arguments.addAll(List.of(packing.get(), "0"));
            }
            arguments.addAll(converter.arguments(input));
            int status = run(program, arguments);
            Path output = folder.resolve(converter.output(input));
            Bytes written = Files.isRegularFile(output) ? Bytes.of(Files.readAllBytes(output)) : Bytes.EMPTY;
            boolean isHalf = written.startsWith("\211PNG")
                    && !written.from(written.length() - 8).startsWith("IEND");
            // Some of them fail with a status of 0, and leave half a file or none.
            if (status != 0 || written.isEmpty() || isHalf) {
                throw new IOException(complaint(input, status));
            }
            return new Result(converter, written);
        } finally {
            clear();
            RUNNING.remove(this);
        }
    }

    private String help(Path program) throws IOException {
        String help = HELP.get(program);
        if (help == null) {
            run(program, List.of("--help"));
            help = log();
            HELP.put(program, help);
        }
        return help;
    }

    private int run(Path program, List<String> arguments) throws IOException {
        Process started = new ProcessBuilder(Stream.concat(Stream.of(program.toString()), arguments.stream())
                        .toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(LOG).toFile())
                .start();
        process = started;
        started.getOutputStream().close();
        long start = System.nanoTime();
        try {
            while (!started.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                job.checkCancelled();
                if (System.nanoTime() - start > limit.toNanos()) {
                    throw new IOException("it had not finished after " + limit.toSeconds() + " seconds");
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        return started.exitValue();
    }

    private String log() throws IOException {
        try (InputStream in = Files.newInputStream(folder.resolve(LOG))) {
            return new String(in.readNBytes(LONGEST_LOG), StandardCharsets.UTF_8);
        }
    }

    private String complaint(String input, int status) throws IOException {
        List<String> lines = log().replace(input, "the file")
                .lines()
                .map(line -> line.replaceAll("\\p{Cc}", " ").strip())
                .filter(line -> !line.isEmpty())
                .toList();
        String said = lines.stream()
                .filter(line -> line.matches("(?i).*(error|cannot|could not|fail|unsupported).*"))
                .findFirst()
                .orElse(
                        status == 0 || lines.isEmpty()
                                ? "it ended with status " + status + " and no picture"
                                : lines.get(lines.size() - 1));
        return said.substring(0, Math.min(said.length(), LONGEST_QUOTE)).replaceFirst("[. ]+$", "");
    }

    private void clear() {
        Process last = process;
        if (last != null && last.isAlive()) {
            last.descendants().forEach(ProcessHandle::destroyForcibly);
            // Windows deletes no file that a program still has open.
            last.destroyForcibly()
                    .onExit()
                    .completeOnTimeout(last, 5, TimeUnit.SECONDS)
                    .join();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException | UncheckedIOException inUse) {
            // The system clears its temporary folder in time.
        }
    }
}
