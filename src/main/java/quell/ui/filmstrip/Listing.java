package quell.ui.filmstrip;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import quell.disk.FileNames;
import quell.disk.FileProblem;
import quell.document.FileLink;
import quell.io.Copies;
import quell.io.Folder;

/**
 * The files that the filmstrip shows.
 *
 * @param folder null where they are a batch's results, which may lie anywhere
 * @param copied those that have a cleaned copy beside them, which is not shown itself
 */
record Listing(@Nullable Path folder, List<Cell.OfFile> cells, Set<Path> copied) {
    static final Listing NONE = new Listing(null, List.of(), Set.of());

    static Listing of(Path folder) throws FileProblem {
        List<Path> all = Folder.images(folder, true);
        List<Path> originals = all.stream().filter(Copies.among(all).negate()).toList();
        return new Listing(
                folder,
                cells(originals),
                originals.stream().filter(Copies.copied(all)).collect(Collectors.toSet()));
    }

    static Listing of(List<Path> files) {
        return new Listing(null, cells(files), Set.of());
    }

    private static List<Cell.OfFile> cells(List<Path> files) {
        return files.stream()
                .map(file -> file.toAbsolutePath().normalize())
                .sorted(Folder.BY_PATH)
                .map(file -> new Cell.OfFile(file, FileLink.stampOf(file)))
                .toList();
    }

    /** The same as the disk has it now. */
    Listing renewed() throws FileProblem {
        return folder != null
                ? of(folder)
                : of(cells.stream().map(Cell.OfFile::file).toList());
    }

    /** −1 if it is not there. */
    int indexOf(Path file) {
        return IntStream.range(0, cells.size())
                .filter(index -> cells.get(index).file().equals(file))
                .findFirst()
                .orElse(-1);
    }

    String title() {
        return folder == null ? "Results" : FileNames.name(folder);
    }
}
