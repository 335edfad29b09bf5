package quell.io.codec;

import javax.imageio.ImageReader;
import javax.imageio.ImageWriter;
import javax.imageio.event.IIOReadProgressListener;
import javax.imageio.event.IIOWriteProgressListener;
import quell.engine.Job;

/** Passes an ImageIO codec's progress to a job, and aborts the codec when the job is cancelled. */
record ImageIoProgress(Job job) implements IIOReadProgressListener, IIOWriteProgressListener {
    @Override
    public void imageProgress(ImageReader source, float percent) {
        report(percent, source::abort);
    }

    @Override
    public void imageProgress(ImageWriter source, float percent) {
        report(percent, source::abort);
    }

    private void report(float percent, Runnable abort) {
        job.report(percent / 100.0);
        if (job.isCancelled()) {
            abort.run();
        }
    }

    @Override
    public void sequenceStarted(ImageReader source, int first) {}

    @Override
    public void sequenceComplete(ImageReader source) {}

    @Override
    public void imageStarted(ImageReader source, int image) {}

    @Override
    public void imageStarted(ImageWriter source, int image) {}

    @Override
    public void imageComplete(ImageReader source) {}

    @Override
    public void imageComplete(ImageWriter source) {}

    @Override
    public void thumbnailStarted(ImageReader source, int image, int thumbnail) {}

    @Override
    public void thumbnailStarted(ImageWriter source, int image, int thumbnail) {}

    @Override
    public void thumbnailProgress(ImageReader source, float percent) {}

    @Override
    public void thumbnailProgress(ImageWriter source, float percent) {}

    @Override
    public void thumbnailComplete(ImageReader source) {}

    @Override
    public void thumbnailComplete(ImageWriter source) {}

    @Override
    public void readAborted(ImageReader source) {}

    @Override
    public void writeAborted(ImageWriter source) {}
}
