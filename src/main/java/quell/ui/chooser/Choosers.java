package quell.ui.chooser;

import com.formdev.flatlaf.FlatSystemProperties;
import com.formdev.flatlaf.ui.FlatNativeLinuxLibrary;
import com.formdev.flatlaf.util.SystemFileChooser;
import com.formdev.flatlaf.util.SystemFileChooser.FileNameExtensionFilter;
import com.formdev.flatlaf.util.SystemInfo;
import java.awt.Component;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quell.disk.FileNames;
import quell.io.Copies;
import quell.io.ImageFormat;
import quell.recipe.RecipeFile;
import quell.ui.preferences.Preferences;
import quell.ui.widget.Messages;

/** The system's file dialogs, starting in the folder that was used last. */
public final class Choosers {
    /** Files of one kind. The first extension is the one that is added to a name without any. */
    public record Kind(String title, List<String> extensions) {
        public static final Kind IMAGES = new Kind(
                "Images",
                Arrays.stream(ImageFormat.values())
                        .flatMap(format -> format.extensions().stream())
                        .toList());
        public static final Kind RECIPES = new Kind("Recipes", List.of(RecipeFile.EXTENSION));
        public static final Kind RECIPES_OR_RESULTS = new Kind(
                "Recipes, and pictures that Quell saved",
                Stream.concat(RECIPES.extensions.stream(), IMAGES.extensions.stream())
                        .toList());

        public static Kind of(ImageFormat format) {
            return new Kind(format.toString(), format.extensions());
        }

        boolean matches(Path file) {
            return extensions.contains(FileNames.extension(file).toLowerCase(Locale.ROOT));
        }

        FileNameExtensionFilter filter() {
            return new FileNameExtensionFilter(title, extensions.toArray(String[]::new));
        }
    }

    private final Preferences preferences;

    public Choosers(Preferences preferences) {
        this.preferences = preferences;
    }

    /** Empty if the dialog was cancelled. */
    public List<Path> open(Component parent, String title, Kind kind, boolean several) {
        SystemFileChooser chooser = chooser(title);
        chooser.setMultiSelectionEnabled(several);
        chooser.setFileFilter(kind.filter());
        if (chooser.showOpenDialog(parent) != SystemFileChooser.APPROVE_OPTION) {
            return List.of();
        }
        return (several ? Arrays.stream(chooser.getSelectedFiles()) : Stream.of(chooser.getSelectedFile()))
                .map(this::remember)
                .toList();
    }

    public Optional<Path> folder(Component parent, String title) {
        SystemFileChooser chooser = chooser(title);
        chooser.setFileSelectionMode(SystemFileChooser.DIRECTORIES_ONLY);
        return chooser.showOpenDialog(parent) == SystemFileChooser.APPROVE_OPTION
                ? Optional.of(remember(chooser.getSelectedFile()))
                : Optional.empty();
    }

    /**
     * Asks where to save, and asks again before that replaces a file. A name with none of the kinds' extensions gets
     * that of the kind that is chosen. A relative suggestion is in the last folder; one that is taken gets a number.
     */
    public Optional<Path> save(Component parent, String title, List<Kind> kinds, Path suggestion) {
        SystemFileChooser chooser = chooser(title);
        chooser.setAcceptAllFileFilterUsed(false);
        List<FileNameExtensionFilter> filters = kinds.stream().map(Kind::filter).toList();
        filters.forEach(chooser::addChoosableFileFilter);
        int first = IntStream.range(0, kinds.size())
                .filter(index -> kinds.get(index).matches(suggestion))
                .findFirst()
                .orElse(0);
        chooser.setFileFilter(filters.get(first));
        chooser.setSelectedFile(Copies.free(preferences
                        .folder()
                        .map(folder -> folder.resolve(suggestion))
                        .orElse(suggestion))
                .toFile());
        // Given any default, Windows changes the name's extension along with the kind.
        chooser.putPlatformProperty(
                SystemFileChooser.WINDOWS_DEFAULT_EXTENSION,
                kinds.get(first).extensions().get(0));
        // GTK does not, and so would ask about replacing a file that is not the one to be written.
        chooser.putPlatformProperty(
                SystemFileChooser.LINUX_OPTIONS_CLEAR, FlatNativeLinuxLibrary.FC_do_overwrite_confirmation);
        if (chooser.showSaveDialog(parent) != SystemFileChooser.APPROVE_OPTION) {
            return Optional.empty();
        }
        Path typed = remember(chooser.getSelectedFile());
        int index = filters.indexOf(chooser.getFileFilter());
        Kind chosen = kinds.get(index < 0 ? first : index);
        // Someone who picks another kind and leaves the suggested extension alone means that kind.
        boolean overruled = !chosen.equals(kinds.get(first)) && kinds.get(first).matches(typed);
        boolean suits = kinds.stream().anyMatch(kind -> kind.matches(typed));
        Optional<ImageFormat> unwritable = ImageFormat.ofName(typed).filter(format -> !format.isWritable());
        Path completed = suits && !overruled
                ? typed
                : ImageFormat.withExtension(typed, chosen.extensions().get(0));
        if (unwritable.isPresent()) {
            Messages.inform(parent, title, "Quell cannot write " + unwritable.get() + ". Choose another type of file.");
            return save(parent, title, kinds, completed);
        }
        boolean asked = completed.equals(typed) && !usesGtk();
        boolean agreed = asked
                || !Files.exists(completed)
                || Messages.confirm(
                        parent, title, FileNames.name(completed) + " exists already. Replace it?", "Replace");
        return agreed ? Optional.of(completed) : save(parent, title, kinds, completed);
    }

    /** True wherever FlatLaf may show GTK's dialog; at worst, the question about replacing is asked twice. */
    private static boolean usesGtk() {
        return SystemInfo.isLinux
                && FlatSystemProperties.getBoolean(FlatSystemProperties.USE_SYSTEM_FILE_CHOOSER, true)
                && FlatNativeLinuxLibrary.isLoaded()
                && FlatNativeLinuxLibrary.isGtk3Available();
    }

    private SystemFileChooser chooser(String title) {
        SystemFileChooser chooser = new SystemFileChooser();
        chooser.setDialogTitle(title);
        preferences
                .folder()
                .filter(Files::isDirectory)
                .ifPresent(folder -> chooser.setCurrentDirectory(folder.toFile()));
        return chooser;
    }

    private Path remember(File file) {
        Path path = file.toPath().toAbsolutePath();
        Optional.ofNullable(path.getParent()).ifPresent(preferences::setFolder);
        return path;
    }
}
