package quell.ui.help;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import quell.disk.FileNames;
import quell.filter.page.CleanPage;
import quell.recipe.Catalogue;

class ManualTest {
    private static void assertExists(String topic) {
        String[] parts = topic.split("#", -1);
        assertThat(Manual.html(parts[0])).as(topic).isPresent();
        if (parts.length > 1) {
            assertThat(Manual.html(parts[0]).orElseThrow()).as(topic).contains("<a name=\"" + parts[1] + "\"");
        }
    }

    @Test
    void everyFilterHasItsPart() {
        Catalogue.filters().forEach(filter -> assertExists(Manual.topicOf(filter)));
        assertThat(Manual.topicOf(new CleanPage())).isEqualTo("guide.md#a-scanned-or-photographed-page");
        assertThat(Manual.topicOf(Catalogue.find("bilateral"))).isEqualTo("filters.md#bilateral-bilateral");
    }

    @Test
    void everyLinkWithinTheManualLeadsSomewhere() throws IOException {
        try (Stream<Path> pages = Files.list(Path.of("docs"))) {
            pages.map(FileNames::name)
                    .filter(name -> name.endsWith(".md"))
                    .forEach(page -> Pattern.compile("href=\"([\\w-]+\\.md)?(#[^\"]*)?\"")
                            .matcher(Manual.html(page).orElseThrow())
                            .results()
                            .forEach(link -> assertExists(
                                    Objects.toString(link.group(1), page) + Objects.toString(link.group(2), ""))));
        }
    }
}
