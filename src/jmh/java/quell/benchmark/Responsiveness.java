package quell.benchmark;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.FileImageOutputStream;
import javax.imageio.stream.ImageOutputStream;
import quell.disk.SafeFile;
import quell.document.Change;
import quell.document.Document;
import quell.document.Look;
import quell.document.ResultCache;
import quell.engine.Job;
import quell.filter.Page;
import quell.filter.Step;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.image.Region;
import quell.io.ImageFormat;
import quell.io.ImageLoader;
import quell.io.ImageSaver;
import quell.io.Origin;
import quell.io.codec.ForeignImages;
import quell.io.codec.ImageIoReader;
import quell.io.codec.SaveOptions;
import quell.io.tiff.TiffWriter;
import quell.metadata.Metadata;
import quell.picture.Picture;
import quell.recipe.Patchwork;
import quell.recipe.Recipe;
import quell.recipe.StepParser;
import quell.ui.canvas.ScreenImage;

/** Times what a person waits for: opening, previews, cancelling, saving, and undoing a long history. */
public final class Responsiveness {
    private static final Region PREVIEW = new Region(2815, 1850, 370, 300);
    private static final Region FULL_HD = new Region(2040, 1460, 1920, 1080);

    private interface Timed {
        void run() throws IOException;
    }

    private Responsiveness() {}

    public static void main(String[] args) throws IOException {
        Path folder = Files.createTempDirectory("quell-benchmark");
        files(Photo.twelveMegapixels(), folder);
        Files.delete(folder);
        previews(Photo.of(6000, 4000));
        cancelling(Photo.twelveMegapixels());
        history();
        pages();
    }

    private static void files(Bitmap photo, Path folder) throws IOException {
        Path png = folder.resolve("photo.png");
        report(
                "saving a PNG",
                3,
                () -> ImageSaver.write(
                        Picture.of(photo), Origin.NONE, png, ImageFormat.PNG, SaveOptions.DEFAULT, Job.create()));
        long size = Files.size(png);
        ImageIO.write(ForeignImages.toBufferedImage(photo), "png", png.toFile());
        System.out.printf(Locale.ROOT, "its size ÷ ImageIO's: %.2f%n", (double) size / Files.size(png));
        ImageSaver.write(Picture.of(photo), Origin.NONE, png, ImageFormat.JPEG, SaveOptions.DEFAULT, Job.create());
        report(
                "opening a JPEG for the screen",
                3,
                () -> ScreenImage.of(ImageLoader.read(png, Job.create()).bitmap(), Look.PLAIN, Job.create()));
        Files.delete(png);
    }

    /** As a dialog fills its close-up and then the canvas, each time on an image that nothing is known about. */
    private static void previews(Bitmap photo) throws IOException {
        for (String text :
                List.of("gaussian sigma=3", "median size=7", "bilateral", "diffusion", "guided", "tv", "nlm", "auto")) {
            Step step = StepParser.parse(text);
            step.apply(photo.crop(FULL_HD.grow(200, 400)), Job.create());
            for (List<Region> views : List.of(List.of(PREVIEW), List.of(PREVIEW, FULL_HD))) {
                report((views.size() == 1 ? "first tile of " : "full-HD view of ") + text, 7, () -> {
                    Bitmap fresh = Bitmap.wrapOpaque(photo.width(), photo.height(), photo.pixels());
                    Patchwork patchwork = new Patchwork(step, Page.of(fresh));
                    Job job = Job.create().tuning();
                    views.forEach(view -> patchwork.fill(
                            view,
                            job,
                            piece -> ScreenImage.ofPart(
                                    piece.pixels(), piece.region(), Look.PLAIN, Double.MIN_NORMAL, job)));
                });
            }
        }
    }

    private static void cancelling(Bitmap photo) throws IOException {
        for (String text :
                List.of("median size=101", "diffusion iterations=200", "nlm search=51", "auto", "auto quality=best")) {
            Job job = Job.create();
            CompletableFuture<Bitmap> work =
                    CompletableFuture.supplyAsync(() -> StepParser.parse(text).apply(photo, job));
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(700));
            report("cancelling " + text, 1, () -> {
                job.cancel();
                work.handle((image, cancelled) -> true).join();
            });
        }
    }

    private static void history() throws IOException {
        Document document = new Document("photo", Picture.of(Photo.of(6000, 4000)), ResultCache.forThisHeap());
        Consumer<Change> perform =
                change -> document.commit(change, change.target().at(0).picture(Job.create()));
        int before = Arrays.hashCode(document.image().pixels());
        for (int i = 0; i < 100; i++) {
            perform.accept(document.apply("step", Recipe.of(StepParser.parse(i % 2 == 0 ? "median" : "sharpen"))));
        }
        report(
                "each of 100 undos at 24 megapixels",
                100,
                () -> perform.accept(document.history().undo().orElseThrow()));
        System.out.println("back at the original: "
                + (before == Arrays.hashCode(document.image().pixels())));
        document.close();
    }

    private static void pages() throws IOException {
        Path file = Files.createTempFile("quell-benchmark", ".tif");
        Bitmap page = Recipe.of(
                        StepParser.parse("grayscale"),
                        StepParser.parse("depth bits=16"),
                        StepParser.parse("gaussian-noise sigma=1"))
                .apply(Photo.of(2048, 2048), Job.create());
        SafeFile.write(
                file,
                out -> TiffWriter.write(
                        Axes.pages(30, true),
                        (index, job) -> new TiffWriter.Sheet(page, Metadata.NONE, false),
                        out,
                        Job.create(),
                        loss -> {}));
        turnPages("compressed", file);
        ImageWriter writer = ImageIoReader.fromJdk(ImageIO.getImageWritersByFormatName("tiff"));
        BufferedImage plain = new BufferedImage(page.width(), page.height(), BufferedImage.TYPE_USHORT_GRAY);
        plain.getRaster()
                .setDataElements(
                        0, 0, page.width(), page.height(), page.samples().shorts(0));
        try (ImageOutputStream out = new FileImageOutputStream(file.toFile())) {
            writer.setOutput(out);
            writer.prepareWriteSequence(null);
            for (int i = 0; i < 30; i++) {
                writer.writeToSequence(new IIOImage(plain, null, null), null);
            }
            writer.endWriteSequence();
        }
        turnPages("plain", file);
    }

    private static void turnPages(String kind, Path file) throws IOException {
        Document document = Document.open(file, ResultCache.forThisHeap(), Job.create());
        report("the next page of a " + kind + " 2048×2048 16-bit stack", 29, () -> {
            int next = document.page() + 1;
            Picture picture = document.history().current().at(next).picture(Job.create());
            ScreenImage.of(picture, next, document.looks(), Job.create());
            document.turnTo(next, picture);
        });
        document.close();
        Files.delete(file);
    }

    private static void report(String what, int runs, Timed work) throws IOException {
        double[] millis = new double[runs];
        for (int i = 0; i < runs; i++) {
            long start = System.nanoTime();
            work.run();
            millis[i] = (System.nanoTime() - start) / 1e6;
        }
        Arrays.sort(millis);
        System.out.printf(
                Locale.ROOT, "%s: median %.0f ms, longest %.0f ms%n", what, millis[runs / 2], millis[runs - 1]);
    }
}
