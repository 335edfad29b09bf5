package quell.cli;

import javax.imageio.ImageIO;
import quell.kernel.Kernels;
import quell.recipe.Catalogue;

/** Loads, on another core, what a batch will need once its arguments have been read. */
public final class HeadStart implements Runnable {
    private HeadStart() {}

    public static void begin() {
        Thread thread = new Thread(new HeadStart(), "quell-head-start");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void run() {
        Catalogue.groups();
        Kernels.loadVectors();
        ImageIO.getImageReadersByFormatName("jpeg");
    }
}
