package quell.filter;

import java.util.List;
import quell.engine.Engine;
import quell.engine.Job;
import quell.engine.Pass;
import quell.image.Bitmap;
import quell.image.Region;

/** A filter that makes each pixel from those near it. It says how; the engine does the rest. */
public abstract class LocalFilter extends Filter {
    protected LocalFilter(String name, String title, String summary, Setting<?>... settings) {
        super(name, title, summary, settings);
    }

    /** The passes that make up the step. A filter that needs facts about the whole image gathers them here. */
    protected abstract List<Pass> plan(Step step, Page page, Job job);

    @Override
    protected final Bitmap render(Step step, Page page, Region region, Job job) {
        return Engine.render(plan(step, page, job.between(0, 0)), page.image(), region, job);
    }
}
