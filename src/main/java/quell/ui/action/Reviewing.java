package quell.ui.action;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import quell.document.Revision;
import quell.document.Still;
import quell.engine.Job;
import quell.filter.Advising.Advice;
import quell.filter.Page;
import quell.filter.Quantising;
import quell.filter.Reporting;
import quell.filter.denoise.auto.Diagnosis;
import quell.filter.denoise.auto.ImageKind;
import quell.image.Bitmap;
import quell.image.Mask;
import quell.measure.noise.NoiseChange;
import quell.recipe.Catalogue;
import quell.recipe.Edit;
import quell.ui.desktop.DocumentWindow;
import quell.ui.desktop.ResultStrip;
import quell.ui.text.Texts;
import quell.ui.work.Latest;

/** Works out what a change did, for the strip under the image. */
final class Reviewing {
    private static final Set<String> CHANGE_NOISE = Set.of("Denoise", "Smooth", "Add noise");

    private record Review(String text, Optional<Advice> advice) {}

    private final Latest work = new Latest(failure -> {});

    /** {@code from} is the revision before the change, which has just been committed. */
    void review(DocumentWindow window, String label, Revision from, Consumer<Advice> onFollow) {
        Still result = window.document().still();
        ResultStrip strip = window.results();
        strip.show(label);
        work.submit(job -> review(label, from, result, job), review -> {
            strip.update(result.revision(), review.text);
            review.advice.ifPresent(
                    advice -> strip.advise(result.revision(), Texts.invitation(advice), () -> onFollow.accept(advice)));
        });
    }

    /** For when the cores are needed for something else. */
    void stop() {
        work.cancel();
    }

    private static Review review(String label, Revision from, Still result, Job job) {
        List<Revision> lineage = result.revision().lineage();
        List<Revision> added = lineage.subList(lineage.indexOf(from) + 1, lineage.size());
        List<String> sentences = new ArrayList<>();
        Optional<Advice> advice = Optional.empty();
        for (Revision revision : added) {
            Edit edit = revision.edit().orElseThrow();
            if (edit.step().filter() instanceof Reporting) {
                Still input = revision.parent().orElseThrow().at(result.page());
                Page page = input.forSteps(input.picture(job)).withSelection(edit.mask());
                sentences.add(edit.step().report(page, job));
                advice = added.size() == 1 ? edit.step().advice(page, job) : advice;
            }
        }
        advice.ifPresent(given -> sentences.add(given.reason() + "."));
        String noise = noise(added, from.at(result.page()), result, job)
                .map(flat -> ": noise " + Texts.figure(flat.before()) + " → " + Texts.figure(flat.after()))
                .orElse("");
        return new Review((label + noise + ".  " + String.join(" ", sentences)).strip(), advice);
    }

    private static Optional<NoiseChange> noise(List<Revision> added, Still before, Still after, Job job) {
        List<Edit> edits =
                added.stream().flatMap(revision -> revision.edit().stream()).toList();
        boolean telling = Catalogue.groups().stream()
                        .filter(group -> CHANGE_NOISE.contains(group.title()))
                        .anyMatch(group -> edits.stream()
                                .anyMatch(edit ->
                                        group.filters().contains(edit.step().filter())))
                && edits.stream()
                        .noneMatch(
                                edit -> edit.step().movesPixels() || edit.step().filter() instanceof Quantising);
        if (!telling) {
            return Optional.empty();
        }
        Page page = before.forSteps(before.picture(job));
        Bitmap image = page.image();
        Mask mask = edits.get(0).mask();
        Diagnosis diagnosis = Diagnosis.of(page, job);
        // Specks are no part of the diagnosed deviation, so their removal cannot be given as a share of it.
        if (diagnosis.impulses() > 0) {
            return Optional.empty();
        }
        double noise = diagnosis.noise(job).sigma();
        // Measurements are spoken of in their own values, as their findings do.
        double unit = diagnosis.content(job) == ImageKind.MEASUREMENT
                ? image.scale().levels().width() / 255
                : 1;
        return NoiseChange.of(image, after.image(job), mask == null ? image.bounds() : mask.bounds())
                .map(flat -> new NoiseChange(unit * noise, unit * flat.appliedTo(noise)));
    }
}
