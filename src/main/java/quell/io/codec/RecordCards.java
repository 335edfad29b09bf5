package quell.io.codec;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import quell.metadata.Provenance;

/**
 * A {@link Provenance} on cards of 80 characters, as FITS's history and MRC's labels are. A line that is too long for
 * one goes on in cards with a plus.
 *
 * @param key what each card begins with
 */
public record RecordCards(String key) {
    private static final int LENGTH = 80;
    private static final String FIRST = "Quell: ";
    private static final String FURTHER = "Quell+ ";

    public boolean isOwn(String card) {
        return card.startsWith(key + FIRST) || card.startsWith(key + FURTHER);
    }

    public Provenance read(List<String> cards) {
        String text = cards.stream()
                .filter(this::isOwn)
                .map(card -> (card.startsWith(key + FIRST) ? "\n" : "") + card.substring((key + FIRST).length()))
                .collect(Collectors.joining());
        return new Provenance(text.strip()
                .lines()
                .map(line -> line.strip().replaceAll(" +", " "))
                .toList());
    }

    /** Lines break between settings where they can. */
    public List<String> write(Provenance made) {
        List<String> cards = new ArrayList<>();
        int room = LENGTH - (key + FIRST).length();
        for (String line : made.lines()) {
            String rest = line.replaceAll("[^ -~]", "?");
            for (String opening = FIRST; !rest.isEmpty(); opening = FURTHER) {
                int space = rest.lastIndexOf(' ', room - 1);
                int end = rest.length() <= room ? rest.length() : space < 0 ? room : space + 1;
                cards.add(key + opening + rest.substring(0, end) + " ".repeat(room - end));
                rest = rest.substring(end);
            }
        }
        return cards;
    }
}
