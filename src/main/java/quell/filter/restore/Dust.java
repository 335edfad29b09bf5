package quell.filter.restore;

import java.util.List;
import java.util.Optional;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.filter.Advising;
import quell.filter.Deleting;
import quell.filter.Filter;
import quell.filter.MarksSetting;
import quell.filter.MarksSetting.Candidate;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Reporting;
import quell.filter.Step;
import quell.filter.marks.Healer;
import quell.filter.marks.Logits;
import quell.filter.restore.Suspects.Suspect;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.BitMask;
import quell.measure.Mark;

/**
 * Fills the dust and corrects the scratches that it is sure of among the {@link Suspects}, and changes nothing else.
 */
public final class Dust extends Filter implements Reporting, Advising, Deleting, MarksSetting.Finder {
    // In log-odds.
    private static final double SURE = 3;

    private static final NumberSetting SENSITIVITY =
            Logits.sensitivity("Higher takes doubtful marks too, and with them some highlights.");
    private static final NumberSetting MARGIN =
            NumberSetting.whole("margin", "Margin", 0, 0, 8, "How many more pixels are filled around each mark.");

    private static final Analysis<Bitmap> UNSCRATCHED = Analysis.sized(Bitmap::bytes);

    private static final Analysis<List<Mark>> WITH_HALOS =
            Analysis.sized(marks -> 2 * marks.stream().mapToLong(Mark::bytes).sum());

    public Dust() {
        super(
                "dust",
                "Dust and Scratches",
                "Finds dust, hairs, cracks and thin scratches, light or dark, and removes those that it is sure of.",
                SENSITIVITY,
                MARGIN,
                MarksSetting.MARKS);
    }

    private static Candidate candidate(Step step, Suspect suspect) {
        boolean sure = suspect.evidence() > SURE + Logits.limit(step.get(SENSITIVITY));
        return new Candidate(suspect.mark().runs(), suspect.mark().bounds(), sure);
    }

    @Override
    public List<Candidate> candidates(Step step, Page page, Job job) {
        return Suspects.in(page.image(), job).stream()
                .map(suspect -> candidate(step, suspect))
                .toList();
    }

    private static List<Mark> removed(Step step, List<Suspect> suspects, boolean scratches) {
        return suspects.stream()
                .filter(suspect -> suspect.scratch() == scratches
                        && candidate(step, suspect).isRemoved(step.get(MarksSetting.MARKS)))
                .map(Suspect::mark)
                .toList();
    }

    @Override
    public String findings(Step step, Page page, Job job) {
        List<Suspect> suspects = Suspects.in(page.image(), job);
        int marks = removed(step, suspects, false).size();
        int scratches = removed(step, suspects, true).size();
        int left = suspects.size() - marks - scratches;
        String found = (marks > 0 ? Mark.count(marks, "mark") : "")
                + (marks > 0 && scratches > 0 ? " and " : "")
                + (scratches == 0 ? "" : scratches == 1 ? "1 scratch" : scratches + " scratches");
        return (found.isEmpty() ? "Found no dust" + (left > 0 ? " for sure" : "") : "Found " + found) + "."
                + (left > 0 ? " " + Mark.count(left, "doubtful mark") + (left == 1 ? " stays." : " stay.") : "");
    }

    /** No fill matches the dots of all inks at once, and what it misses shows as colour when they are removed. */
    @Override
    public Optional<Advice> advice(Page page, Job job) {
        return Screens.of(page.image(), job).period() > 0
                ? Optional.of(new Advice("This is a printed picture", "Restore → Descreen", "descreen", true))
                : Optional.empty();
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        Bitmap source = page.image();
        job.checkCancelled();
        List<Suspect> suspects = Suspects.in(source, job.between(0, 0.85));
        List<Mark> scratches = removed(step, suspects, true);
        int margin = step.getInt(MARGIN);
        Bitmap unscratched = scratches.isEmpty()
                ? source
                : UNSCRATCHED.of(
                        source,
                        List.of(scratches, margin),
                        () -> Groove.corrected(source, scratches, Math.min(1, margin), job.between(0.85, 0.9)));
        List<Mark> marks = removed(step, suspects, false);
        BitMask holes = BitMask.of(
                source.bounds(),
                WITH_HALOS.of(
                        source,
                        marks,
                        () -> marks.stream()
                                .map(mark -> Halo.around(mark, source))
                                .toList()),
                margin);
        return Healer.render(unscratched, holes, region, job.between(0.9, 1));
    }
}
