package quell.ui.menu;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.swing.JMenu;
import quell.disk.FileNames;
import quell.document.Change;
import quell.document.Document;
import quell.document.FileLink;
import quell.ui.action.Closer;
import quell.ui.action.Commands;
import quell.ui.action.Context;
import quell.ui.action.Merging;
import quell.ui.action.Opener;
import quell.ui.action.Opening;
import quell.ui.action.Sample;
import quell.ui.action.Saver;
import quell.ui.command.Command;
import quell.ui.desktop.DocumentWindow;
import quell.ui.filmstrip.Filmstrip;
import quell.ui.preferences.Preferences;
import quell.ui.widget.Messages;

/** The File menu. */
public final class FileMenu {
    private final Context context;
    private final Opener opener;

    private FileMenu(Context context, Opener opener) {
        this.context = context;
        this.opener = opener;
    }

    public static JMenu build(
            Context context, Opener opener, Opening opening, Saver saver, Closer closer, Runnable exit) {
        Merging merging = opening.merging();
        FileMenu menu = new FileMenu(context, opener);
        Commands commands = context.commands();
        Preferences preferences = context.preferences();
        return Menus.of(
                "&File",
                List.of(
                        commands.withIcon(
                                "open",
                                commands.general("&Open…", opening::chooseFiles).keys("menu O")),
                        commands.general("Open &Folder…", opening::chooseFolder)
                                .foundBy("browse thumbnails")
                                .keys("menu shift O"),
                        Menus.withChangingEnd(Menus.of("Open &Recent"), menu::recentFiles),
                        Menus.of(
                                "Open Sa&mple",
                                Stream.concat(
                                                Arrays.stream(Sample.values())
                                                        .map(sample -> new Command(
                                                                sample.menuText(), () -> opener.open(sample))),
                                                Stream.of(new Command(
                                                        "Hand-Held &Burst…", () -> merging.merge(Sample.burst()))))
                                        .toList())),
                menu.browsing(opening),
                List.of(
                        commands.withIcon(
                                "save",
                                commands.onDocument(
                                                "&Save",
                                                FileMenu::hasSomethingToSave,
                                                window -> saver.save(window, () -> {}))
                                        .keys("menu S")),
                        commands.onDocument("Save &As…", window -> saver.saveAs(window, () -> {}))
                                .foundBy("export convert")
                                .keys("menu shift S"),
                        commands.onDocument("Save a Cop&y", window -> saver.saveCopy(window, () -> {}))
                                .foundBy("export keep original")
                                .keys("menu E"),
                        commands.general(
                                        "As&k Before Replacing",
                                        () -> preferences.setReplacesOriginals(!preferences.replacesOriginals()))
                                .checkedWhen(() -> !preferences.replacesOriginals()),
                        commands.onDocument(
                                "Re&vert",
                                document -> document.file().isPresent()
                                        || (document.isModified()
                                                && document.saved().isPresent()),
                                menu::revert)),
                menu.many(opening),
                List.of(
                        commands.onWindow("&Close", closer::close).keys("menu W"),
                        commands.general("E&xit", exit).keys("menu Q")));
    }

    private List<Command> browsing(Opening opening) {
        Commands commands = context.commands();
        Predicate<Document> inFolder = document -> document.openedFrom().isPresent();
        return List.of(
                commands.onDocument(
                                "&Next in Folder",
                                inFolder,
                                window -> opening.browsing().move(window, true))
                        .keys("menu RIGHT", "menu PAGE_DOWN"),
                commands.onDocument(
                                "&Previous in Folder",
                                inFolder,
                                window -> opening.browsing().move(window, false))
                        .keys("menu LEFT", "menu PAGE_UP"));
    }

    private List<Command> many(Opening opening) {
        Commands commands = context.commands();
        Filmstrip filmstrip = opening.filmstrip();
        return List.of(
                commands.withIcon(
                        "burst",
                        commands.general("Mer&ge Burst…", opening.merging()::choose)
                                .foundBy("stack stacking average frames align stars")),
                commands.general("&Join Pages…", opening.joining()::choose).foundBy("pdf tiff combine book scans"),
                commands.withIcon(
                        "batch",
                        commands.general("&Batch…", () -> opening.applySteps(List.of()))
                                .foundBy("folder many all files convert")),
                commands.general("Apply &These Steps…", filmstrip::applySteps)
                        .when(filmstrip::canApplySteps)
                        .about("Runs this picture's steps on those that are selected in the filmstrip."));
    }

    /** Saving an unchanged JPEG again would only wear it. */
    private static boolean hasSomethingToSave(Document document) {
        return document.isModified() || !document.canSaveInPlace();
    }

    private List<List<?>> recentFiles() {
        List<Path> files = context.preferences().recentFiles();
        List<Command> items = files.stream()
                .map(file -> new Command(
                        (FileNames.name(file) + "  —  " + file.getParent()).replace("&", "&&"),
                        () -> opener.open(List.of(file))))
                .toList();
        return List.of(
                items,
                List.of(new Command("&Clear List", () -> context.preferences().setRecentFiles(List.of()))
                        .when(() -> !files.isEmpty())));
    }

    /** Goes back to what was saved, which can be undone; or reads the file again if something else has changed it. */
    private void revert(DocumentWindow window) {
        Document document = window.document();
        Optional<FileLink> changed = document.file().filter(FileLink::changedOnDisk);
        if (changed.isPresent()) {
            String question = document.name()
                    + " has been changed by another program. Read it again, and drop the changes made here?";
            if (!document.isModified() || Messages.confirm(context.frame(), "Revert", question, "Revert")) {
                opener.reopen(window, changed.get().path());
            }
        } else if (document.isModified()) {
            window.perform(
                    new Change(Change.Kind.EDIT, "Revert", document.saved().orElseThrow()));
        } else {
            window.report("The image is as it was saved");
        }
    }
}
