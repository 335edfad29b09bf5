package quell.ui.help;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import quell.filter.Filter;

/** The pages under {@code docs}, which are in the jar, as HTML. A topic is a link such as {@code guide.md#a-burst}. */
public final class Manual {
    public static final String GUIDE = "guide.md";

    private static final List<Extension> TABLES = List.of(TablesExtension.create());
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

    private Manual() {}

    /** The part of the guide that speaks of a filter, or else its entry in the reference. */
    public static String topicOf(Filter filter) {
        Pattern mention = Pattern.compile("\\*\\*(\\w+ → )*" + Pattern.quote(filter.title()) + "…?\\*\\*");
        return Arrays.stream(text(GUIDE).orElseThrow().split("(?m)^(?=## )"))
                .skip(1)
                .filter(part -> mention.matcher(part.replace('\n', ' ')).find())
                .findFirst()
                .map(part -> GUIDE + "#" + anchor(part.substring(3, part.indexOf('\n'))))
                .orElse("filters.md#" + anchor(filter.name() + " " + filter.title()));
    }

    /** As GitHub makes them, so that one link serves in both places. */
    static String anchor(String heading) {
        return heading.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N} -]", "")
                .replace(' ', '-');
    }

    /** The page's title first. */
    static List<String> headings(String page) {
        return HEADING.matcher(text(page).orElse("").replaceAll("(?s)```.*?```", ""))
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    /** Without the screenshots, since the reader has the program before them. */
    static Optional<String> html(String page) {
        return text(page)
                .map(markdown -> HtmlRenderer.builder()
                        .extensions(TABLES)
                        .softbreak(" ")
                        .build()
                        .render(Parser.builder()
                                .extensions(TABLES)
                                .build()
                                .parse(HEADING.matcher(markdown.replaceAll("(?m)^!\\[.*$", ""))
                                        .replaceAll(found -> Matcher.quoteReplacement(found.group() + "<a name=\""
                                                + anchor(found.group(1)) + "\">&nbsp;</a>")))));
    }

    static Optional<String> text(String page) {
        try (InputStream in = Manual.class.getResourceAsStream("/quell/docs/" + page)) {
            return in == null
                    ? Optional.empty()
                    : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n"));
        } catch (IOException damagedJar) {
            throw new UncheckedIOException(damagedJar);
        }
    }
}
