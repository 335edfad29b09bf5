package quell.recipe;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import quell.filter.InvalidStepException;
import quell.filter.Setting;

/** Looks things up by a typed name, and suggests the nearest one when there is no such name. */
final class Names {
    private static final int LONGEST_COMPARED = 40;

    private Names() {}

    static <T> T find(String kind, String typed, List<T> candidates, Function<T, String> nameOf) {
        for (T candidate : candidates) {
            if (nameOf.apply(candidate).equalsIgnoreCase(typed)) {
                return candidate;
            }
        }
        String wanted =
                typed.substring(0, Math.min(typed.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
        String advice = candidates.stream()
                .map(nameOf)
                .min(Comparator.comparingInt(name -> distance(wanted, name)))
                .map(name -> "did you mean " + name + "?")
                .orElse("it has none");
        throw unknown(kind, typed, advice);
    }

    static InvalidStepException unknown(String kind, String typed, String advice) {
        return new InvalidStepException("unknown " + kind + " " + Setting.quote(typed) + "; " + advice);
    }

    /** Edit distance, with a swap of two neighbouring letters as one edit. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        // Someone who types the start of a name, such as "gauss", means that name.
        return a.length() > 2 && b.startsWith(a) ? 0 : cost[a.length()][b.length()];
    }
}
