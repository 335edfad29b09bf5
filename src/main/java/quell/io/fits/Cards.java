package quell.io.fits;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import nom.tam.fits.HeaderCard;
import quell.metadata.Bytes;
import quell.metadata.Decimals;

/**
 * A FITS header. Its cards stay the 80 characters that they were, so those that Quell does not change come back
 * exactly.
 */
final class Cards {
    static final int BLOCK = 2880;
    static final int LENGTH = 80;

    private final List<String> cards = new ArrayList<>();

    /** From whole cards, up to any END. */
    Cards(String text) {
        for (int at = 0; at + LENGTH <= text.length() && !text.startsWith("END     ", at); at += LENGTH) {
            cards.add(text.substring(at, at + LENGTH));
        }
    }

    static String keyOf(String card) {
        return card.substring(0, 8).strip();
    }

    List<String> all() {
        return cards;
    }

    boolean has(String key) {
        return cards.stream().anyMatch(card -> keyOf(card).equals(key));
    }

    /** Empty if it is missing or malformed. */
    String text(String key) {
        try {
            return cards.stream()
                    .filter(card -> keyOf(card).equals(key))
                    .findFirst()
                    .map(card -> HeaderCard.create(card).getValue())
                    .orElse("")
                    .strip();
        } catch (IllegalArgumentException | IllegalStateException malformed) {
            return "";
        }
    }

    double number(String key, double fallback) {
        // Fortran writes a double's exponent with a D.
        return Decimals.parse(text(key).replace('D', 'E')).orElse(fallback);
    }

    long integer(String key, long fallback) {
        return (long) number(key, (double) fallback);
    }

    void remove(String keys) {
        Pattern pattern = Pattern.compile(keys);
        cards.removeIf(card -> pattern.matcher(keyOf(card)).matches());
    }

    void set(String key, long value) {
        set(new HeaderCard(key, value));
    }

    void set(String key, double value) {
        set(new HeaderCard(key, value + 0.0));
    }

    void set(String key, String value) {
        set(new HeaderCard(key, value));
    }

    void set(String key, boolean value) {
        set(new HeaderCard(key, value));
    }

    /** In the place of the card with that key, or at the end. */
    private void set(HeaderCard card) {
        int at = cards.stream().map(Cards::keyOf).toList().indexOf(card.getKey());
        if (at < 0) {
            cards.add(card.toString());
        } else {
            cards.set(at, card.toString());
        }
    }

    /** Without END. */
    Bytes bytes() {
        return Bytes.ofLatin1(String.join("", cards));
    }

    /** As a file holds it. */
    byte[] blocks() {
        String text = String.join("", cards) + "END";
        return Bytes.ofLatin1(text + " ".repeat(padding(text.length()))).toArray();
    }

    static int padding(long length) {
        return Math.floorMod(-length, BLOCK);
    }
}
