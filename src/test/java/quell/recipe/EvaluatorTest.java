package quell.recipe;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import quell.batch.Batch;
import quell.batch.Task;
import quell.cli.Cli;
import quell.document.Change;
import quell.document.Document;
import quell.document.ResultCache;
import quell.document.Still;
import quell.engine.Job;
import quell.filter.Page;
import quell.filter.Step;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Region;
import quell.io.ImageFormat;
import quell.io.ImageLoader;
import quell.io.ImageSaver;
import quell.io.Origin;
import quell.io.codec.SaveOptions;
import quell.metadata.Directory;
import quell.metadata.Metadata;
import quell.metadata.Tags;
import quell.picture.Picture;
import quell.picture.Stack;
import quell.testing.Images;
import quell.testing.Opened;

class EvaluatorTest {
    private static final int PAGES = 10;
    // Between them they read the page's number, its channel's model and its neighbours.
    private static final String[] STEPS = {
        "gaussian-noise sigma=9 seed=4",
        "flip",
        "temporal",
        "nlm",
        "levels black=auto white=auto",
        "auto method=classic"
    };

    @TempDir
    Path folder;

    /** Two channels of five frames, which grow brighter. */
    private Path series() throws IOException {
        Bitmap scene = Images.scene(64, 48);
        Metadata metadata = Metadata.NONE.withExif(Directory.EMPTY
                .withText(Tags.DESCRIPTION, "ImageJ=1.54\nimages=10\nchannels=2\nframes=5\n")
                .withText(Tags.GDAL_NO_DATA, "60000"));
        Axes axes = new Axes(List.of(new Axes.Axis(Axes.CHANNEL, 2), new Axes.Axis(Axes.FRAME, 5)), true);
        Stack stack = Stack.of(axes, (index, job) -> {
            Bitmap page = Images.deep(
                    Depth.SHORT, 64, 48, (x, y) -> (index % 2 * 9 + 1) * (scene.value(x, y, index % 2) + index));
            return Picture.of(page).with(page, metadata);
        });
        Path file = folder.resolve("series.tif");
        ImageSaver.write(stack, 0, Origin.NONE, file, ImageFormat.TIFF, SaveOptions.DEFAULT, Job.create());
        return file;
    }

    private static Stack open(Path file) throws IOException {
        return ImageLoader.open(file, Job.create(), pixels -> {}).stack();
    }

    private static List<double[]> values(Stack stack) {
        try (stack) {
            return IntStream.range(0, PAGES)
                    .mapToObj(index -> Images.values(
                            stack.pageUnchecked(index, Job.create()).bitmap()))
                    .toList();
        }
    }

    @Test
    void theEditorItsPreviewBatchTheCommandAndTheLibraryAgree() throws IOException {
        Path file = series();
        Opened.read(file).apply(STEPS).write(folder.resolve("library.tif"));
        List<double[]> expected = values(open(folder.resolve("library.tif")));
        assertThat(expected.get(3)).isNotEqualTo(values(open(file)).get(3));

        new Batch(Images.recipe(STEPS), SaveOptions.DEFAULT, Set.of(), 1)
                .run(List.of(new Task(file, folder.resolve("batch.tif"), false)), Job.create(), outcome -> {});
        assertThat(values(open(folder.resolve("batch.tif")))).containsExactlyElementsOf(expected);

        String[] command = Stream.concat(
                        Stream.of(
                                "apply",
                                file.toString(),
                                "-o",
                                folder.resolve("command.tif").toString()),
                        Stream.of(STEPS).flatMap(step -> Stream.of("-f", step)))
                .toArray(String[]::new);
        Cli.run(command, "test", new PrintWriter(Writer.nullWriter()), new PrintWriter(Writer.nullWriter()));
        assertThat(values(open(folder.resolve("command.tif")))).containsExactlyElementsOf(expected);

        // A cache this small keeps dropping what the steps need.
        Document document = Document.open(file, new ResultCache(30_000), Job.create());
        Change change = document.apply("Steps", Images.recipe(STEPS));
        document.commit(change, change.target().at(0).picture(Job.create()));
        Region view = new Region(20, 9, 30, 25);
        for (int index = PAGES - 1; index >= 0; index--) {
            Bitmap shown = change.target().at(index).image(Job.create());
            assertThat(Images.values(shown)).isEqualTo(expected.get(index));
            Still before = change.target().parent().orElseThrow().at(index);
            Bitmap preview = Evaluator.render(
                    change.target().edit().orElseThrow(),
                    before.forSteps(before.picture(Job.create())),
                    view,
                    Job.create().tuning());
            assertThat(Images.values(preview)).isEqualTo(Images.values(shown.crop(view)));
        }
        assertThat(values(document.pagesToSave())).containsExactlyElementsOf(expected);
    }

    @Test
    void aFilterSeesItsPlaceItsMarkerAndItsNeighboursAsTheEarlierStepsLeftThem() throws IOException {
        List<Page> seen = new ArrayList<>();
        Evaluator.Memo watcher = new Evaluator.Memo() {
            @Override
            public void ran(Step step, Page page, Job job) {
                seen.add(page);
            }
        };
        try (Stack source = open(series())) {
            Images.recipe("flip", "mean").over(source, watcher).page(3, Job.create());
            Page page = seen.get(1);
            assertThat(page.index()).isEqualTo(3);
            assertThat(page.axes().describe()).isEqualTo("2 channels × 5 frames");
            assertThat(page.noData()).hasValue(60000);
            Bitmap next = page.neighbour(5, Job.create());
            assertThat(Images.values(next))
                    .isEqualTo(Images.values(
                            Images.apply(source.page(5, Job.create()).bitmap(), "flip")));
            assertThat(page.neighbour(5, Job.create())).isSameAs(next);
        }
    }
}
