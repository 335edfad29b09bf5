package quell.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlannerTest {
    private FileSystem disk = Jimfs.newFileSystem(Configuration.unix());

    private void create(String... files) throws IOException {
        for (String file : files) {
            Files.createDirectories(disk.getPath(file).getParent());
            Files.createFile(disk.getPath(file));
        }
    }

    private List<String> outputs(String from, String to, String extension, boolean spares) throws PlanException {
        return new Planner(disk.getPath(to), true, extension, true, spares)
                .plan(List.of(disk.getPath(from))).tasks().stream()
                        .map(Task::output)
                        .map(Path::toString)
                        .toList();
    }

    @Test
    void resultsAmongOriginalsAreCopiesAndAreNoInputsOfTheNextRun() throws Exception {
        create(
                "/p/a.jpg",
                "/p/a-clean.png",
                "/p/a-clean-002.jpg",
                "/p/room-clean.jpg",
                "/p/sub/b.tif",
                "/p/sub/b-clean.tif");
        assertThat(outputs("/p", "/p", null, true))
                .containsExactly("/p/a-clean.jpg", "/p/room-clean-clean.jpg", "/p/sub/b-clean.tif");
        assertThat(outputs("/p/sub", "/p/sub", "png", true)).containsExactly("/p/sub/b-clean.png");
        assertThat(outputs("/p/sub", "/q", null, true)).containsExactly("/q/b-clean.tif", "/q/b.tif");
    }

    @Test
    void linksAreSeenThrough() throws Exception {
        create("/p/a.jpg", "/q/other.txt");
        Files.createSymbolicLink(disk.getPath("/link"), disk.getPath("/p"));
        Files.createSymbolicLink(disk.getPath("/q/a.jpg"), disk.getPath("/p/a.jpg"));
        assertThat(outputs("/p", "/link", null, true)).containsExactly("/link/a-clean.jpg");
        assertThat(outputs("/p", "/q", null, true)).containsExactly("/q/a-clean.jpg");
        assertThat(outputs("/q", "/p", null, true)).containsExactly("/p/a-clean.jpg");
    }

    @Test
    void letterCaseCountsOnlyWhereTheDiskHeedsIt() throws Exception {
        create("/p/a.jpg", "/p/A.png");
        assertThat(outputs("/p", "/P", "tif", true)).containsExactly("/P/A.tif", "/P/a.tif");
        disk = Jimfs.newFileSystem(Configuration.osX());
        create("/p/a.jpg", "/p/A.png");
        assertThat(outputs("/p", "/P", null, true)).containsExactlyInAnyOrder("/P/A-clean.png", "/P/a-clean.jpg");
        assertThatThrownBy(() -> outputs("/p", "/new/out", "tif", false)).hasMessageContaining("would both be written");
    }

    @Test
    void aResultNeverReplacesAnotherInput() throws Exception {
        create("/p/sub/a.jpg", "/p/sub/sub/a.jpg");
        assertThatThrownBy(() -> outputs("/p/sub", "/p", null, false)).hasMessageContaining("an input too");
        assertThat(outputs("/p/sub", "/p", null, true)).containsExactly("/p/a.jpg", "/p/sub/a-clean.jpg");
    }
}
