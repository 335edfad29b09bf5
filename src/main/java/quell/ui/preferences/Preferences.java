package quell.ui.preferences;

import com.formdev.flatlaf.util.SystemInfo;
import java.awt.Rectangle;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quell.disk.SafeFile;
import quell.filter.Filter;
import quell.filter.InvalidStepException;
import quell.filter.Step;
import quell.io.Folder;
import quell.recipe.RecipeFile;
import quell.ui.theme.Theme;

/**
 * What the editor remembers between runs, in a properties file. Whatever is missing or makes no sense takes its
 * default, and keys that this version does not know are kept.
 */
public final class Preferences {
    private static final int LARGEST_FILE = 1 << 20;
    private static final int MOST_RECENT_FILES = 10;
    private static final int MOST_RECIPES = 20;

    private final Path file;
    private final Properties values = new Properties();
    private final ExecutorService writer =
            new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>());

    public Preferences(Path file) {
        this.file = file;
        try (InputStream in = Files.newInputStream(file)) {
            for (String line : new String(in.readNBytes(LARGEST_FILE), StandardCharsets.UTF_8)
                    .lines()
                    .toList()) {
                load(line);
            }
        } catch (IOException missing) {
            // The first run, or a file that cannot be read: defaults do for both.
        }
    }

    /** Line by line, so that damage costs only the lines that it hit. */
    private void load(String line) throws IOException {
        try {
            values.load(new StringReader(line));
        } catch (IllegalArgumentException badEscape) {
            // That one value takes its default.
        }
    }

    /** Where this system keeps such files. */
    public static Path usualFile() {
        String home = Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home", "."));
        String set = System.getenv(SystemInfo.isWindows ? "APPDATA" : "XDG_CONFIG_HOME");
        Path folder = set != null && !set.isBlank()
                ? Path.of(set)
                : Path.of(home, SystemInfo.isMacOS ? "Library/Application Support" : ".config");
        return folder.resolve("quell").resolve("preferences.properties");
    }

    public Theme theme() {
        return "dark".equals(values.getProperty("theme")) ? Theme.DARK : Theme.LIGHT;
    }

    public void setTheme(Theme theme) {
        set("theme", theme.name().toLowerCase(Locale.ROOT));
    }

    public Optional<Rectangle> window() {
        Matcher numbers = Pattern.compile("(-?\\d{1,6}),(-?\\d{1,6}),(\\d{1,6}),(\\d{1,6})")
                .matcher(values.getProperty("window", ""));
        IntUnaryOperator group = index -> Integer.parseInt(numbers.group(index));
        return numbers.matches()
                ? Optional.of(new Rectangle(
                        group.applyAsInt(1), group.applyAsInt(2), group.applyAsInt(3), group.applyAsInt(4)))
                : Optional.empty();
    }

    public boolean isMaximised() {
        return Boolean.parseBoolean(values.getProperty("maximised"));
    }

    public void setWindow(Rectangle bounds, boolean maximised) {
        values.setProperty("window", bounds.x + "," + bounds.y + "," + bounds.width + "," + bounds.height);
        set("maximised", String.valueOf(maximised));
    }

    /** Where file dialogs start. */
    public Optional<Path> folder() {
        return path("folder");
    }

    public void setFolder(Path folder) {
        set("folder", folder.toString());
    }

    /** Whether Save replaces an opened file without asking, where that loses nothing but the noise. */
    public boolean replacesOriginals() {
        return Boolean.parseBoolean(values.getProperty("save.replace"));
    }

    public void setReplacesOriginals(boolean replaces) {
        set("save.replace", String.valueOf(replaces));
    }

    /** Empty until the user has chosen. */
    public Optional<Boolean> showsFilmstrip() {
        return Optional.ofNullable(values.getProperty("filmstrip")).map(Boolean::parseBoolean);
    }

    public void setShowsFilmstrip(boolean shows) {
        set("filmstrip", String.valueOf(shows));
    }

    /** As it was typed for the last batch, or nothing. */
    public String batchInput() {
        return values.getProperty("batch.input", "");
    }

    public String batchOutput() {
        return values.getProperty("batch.output", "");
    }

    public void setBatchFolders(String input, String output) {
        values.setProperty("batch.input", input);
        set("batch.output", output);
    }

    /** The newest first. */
    public List<Path> recentFiles() {
        return paths("recent.", MOST_RECENT_FILES);
    }

    /** File dialogs then start beside it, also if it was dropped or came from the file manager. */
    public void addRecentFile(Path path) {
        Optional.ofNullable(path.getParent()).ifPresent(this::setFolder);
        setRecentFiles(Stream.concat(Stream.of(path), recentFiles().stream())
                .distinct()
                .toList());
    }

    public void setRecentFiles(List<Path> paths) {
        setPaths("recent.", MOST_RECENT_FILES, paths);
    }

    /** The recipes that were last saved or applied and still exist, and those in the recipes folder, by name. */
    public List<Path> ownRecipes() {
        List<Path> recipes = new ArrayList<>(paths("recipe.", MOST_RECIPES));
        try (DirectoryStream<Path> listing =
                Files.newDirectoryStream(beside("recipes"), "[!.]*." + RecipeFile.EXTENSION)) {
            listing.forEach(recipes::add);
        } catch (IOException | DirectoryIteratorException missing) {
            // Most people have no such folder.
        }
        return recipes.stream()
                .distinct()
                .filter(Files::isRegularFile)
                .sorted(Folder.BY_NAME)
                .toList();
    }

    public void addOwnRecipe(Path recipe) {
        setPaths(
                "recipe.",
                MOST_RECIPES,
                Stream.concat(Stream.of(recipe), paths("recipe.", MOST_RECIPES).stream())
                        .distinct()
                        .toList());
    }

    /** A place for whatever else the editor keeps. */
    public Path beside(String name) {
        return file.toAbsolutePath().resolveSibling(name);
    }

    /** The settings that a filter's dialog was last confirmed with. */
    public Step lastStep(Filter filter) {
        try {
            Step step = RecipeFile.parseStep(
                    values.getProperty("step." + filter.name(), filter.name()),
                    RecipeFile.UNSTATED_VERSION,
                    warning -> {});
            return step.filter().equals(filter) ? step.reseeded() : Step.of(filter);
        } catch (InvalidStepException damaged) {
            return Step.of(filter);
        }
    }

    public void setLastStep(Step step) {
        set("step." + step.filter().name(), step.toString());
    }

    /** Waits until every change is on disk. */
    public void flush() {
        CompletableFuture.runAsync(() -> {}, writer).join();
    }

    private List<Path> paths(String prefix, int most) {
        return IntStream.range(0, most)
                .boxed()
                .flatMap(index -> path(prefix + index).stream())
                .toList();
    }

    private void setPaths(String prefix, int most, List<Path> paths) {
        for (int index = 0; index < most; index++) {
            values.setProperty(
                    prefix + index, index < paths.size() ? paths.get(index).toString() : "");
        }
        save();
    }

    private Optional<Path> path(String key) {
        try {
            return Optional.of(values.getProperty(key, ""))
                    .filter(text -> !text.isEmpty())
                    .map(Path::of);
        } catch (InvalidPathException damaged) {
            return Optional.empty();
        }
    }

    private void set(String key, String value) {
        values.setProperty(key, value);
        save();
    }

    private void save() {
        writer.execute(() -> {
            try {
                Files.createDirectories(file.toAbsolutePath().getParent());
                SafeFile.write(file, out -> values.store(out, "quell preferences 1"));
            } catch (IOException | CancellationException unwritable) {
                // The editor works without them, and a box after every change would help nobody.
            }
        });
    }
}
