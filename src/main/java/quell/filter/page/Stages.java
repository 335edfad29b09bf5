package quell.filter.page;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.filter.Page;
import quell.filter.Step;
import quell.image.Bitmap;

/** What steps make of a whole page, kept so that a preview can be panned and its findings cost little more. */
final class Stages {
    // One for each filter, since a step that finds nothing to do hands the next one the same image.
    private static final Map<String, Analysis<Bitmap>> NEXT = new ConcurrentHashMap<>();

    private Stages() {}

    static Page after(List<Step> steps, Page first, Job job) {
        Page page = first;
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            Page before = page;
            Job part = job.part(i, steps.size());
            page = page.withImage(NEXT.computeIfAbsent(step.filter().name(), name -> Analysis.sized(Bitmap::bytes))
                    .of(page.image(), step, () -> step.render(before, step.resultBounds(before), part)));
        }
        return page;
    }
}
