package quell.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import quell.disk.ByteSource;
import quell.engine.Job;
import quell.filter.Filter;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Region;
import quell.io.codec.Decoding;
import quell.io.tiff.TiffFile;
import quell.metadata.Directory;
import quell.metadata.Metadata;
import quell.metadata.Tags;
import quell.picture.Picture;
import quell.picture.Stack;
import quell.recipe.Recipe;
import quell.recipe.StepParser;
import quell.testing.Images;

/** Maps and measurements with pixels that are marked as missing. */
class NoDataTest {
    private static final Region GAP = new Region(8, 6, 14, 10);
    private static final Bitmap GROUND = Images.grey(Images.noisy(48, 40));

    @TempDir
    Path folder;

    private final Decoding decoding = new Decoding(Job.create(), (width, height, bytes) -> {});

    static Stream<Step> steps() {
        return Images.filtersOfOnePicture()
                .filter(filter -> filter.scope() == Filter.Scope.SELECTION)
                .map(filter -> StepParser.parse(filter.name() + (Step.of(filter).isRandom() ? " seed=1" : "")));
    }

    private Path file(Depth depth, double marker, String tag) throws IOException {
        Bitmap heights = Images.deep(
                depth == Depth.BYTE ? Depth.SHORT : depth,
                48,
                40,
                (x, y) -> GAP.contains(x, y) ? marker : 20 + GROUND.value(x, y, 0) * 0.8);
        Bitmap stored = depth == Depth.BYTE ? heights.view(heights.scale().view()) : heights;
        Metadata metadata = tag.isEmpty()
                ? Metadata.NONE
                : Metadata.NONE.withExif(Directory.EMPTY.withText(Tags.GDAL_NO_DATA, tag));
        return StackTest.save(Stack.of(Picture.of(stored).with(stored, metadata)), folder.resolve("in.tif"));
    }

    /** The result's samples as another program sees them. */
    private Bitmap through(Path file, Recipe recipe) throws IOException {
        Picture result = recipe.apply(ImageLoader.read(file, Job.create()), Job.create());
        byte[] saved = Files.readAllBytes(StackTest.save(Stack.of(result), folder.resolve("out.tif")));
        return new TiffFile(ByteSource.of(saved), "", decoding).read(0, decoding);
    }

    private static void assertMarkedIn(Region gap, Bitmap result, double marker) {
        assertThat(result.isOpaque()).isTrue();
        assertThat(result.bounds().split(1, 1))
                .allMatch(at -> (result.value(at.x(), at.y(), 0) == (float) marker) == gap.contains(at));
    }

    @ParameterizedTest
    @MethodSource("steps")
    void everyFilterKeepsTheMarkerAndIgnoresItsValue(Step step) throws IOException {
        Bitmap tagged = through(file(Depth.FLOAT, -9999, "-9999"), Recipe.of(step));
        Bitmap lowest = through(file(Depth.FLOAT, -Float.MAX_VALUE, ""), Recipe.of(step));
        assertMarkedIn(GAP, tagged, -9999);
        assertMarkedIn(GAP, lowest, -Float.MAX_VALUE);
        assertThat(tagged.bounds().split(1, 1))
                .filteredOn(at -> !GAP.contains(at))
                .allMatch(at -> tagged.value(at.x(), at.y(), 0) == lowest.value(at.x(), at.y(), 0));
    }

    @ParameterizedTest
    @CsvSource({"BYTE,0", "BYTE,255", "SHORT,0", "SHORT,65535", "SIGNED_SHORT,-32768", "FLOAT,0"})
    void noValueTurnsIntoAGap(Depth depth, int marker) throws IOException {
        assertMarkedIn(GAP, through(file(depth, marker, "" + marker), Images.recipe("threshold")), marker);
        assertThat(decoding.metadata().exif().text(Tags.GDAL_NO_DATA)).isEqualTo("" + marker);
    }

    @Test
    void gapsMoveWithThePixels() throws IOException {
        Bitmap result = through(file(Depth.FLOAT, -9999, "-9999"), Images.recipe("flip", "resize percent=50"));
        assertMarkedIn(new Region(13, 3, 7, 5), result, -9999);
        assertThat(result.value(12, 5, 0)).isBetween(20.0, 225.0);
    }

    @Test
    void aDepthThatCannotHoldTheMarkerHasTransparencyAndNoTag() throws IOException {
        Bitmap result = through(file(Depth.FLOAT, -9999, "-9999"), Images.recipe("depth bits=8"));
        assertThat(result.bounds().split(1, 1)).allMatch(at -> result.isVoid(at.x(), at.y()) == GAP.contains(at));
        assertThat(decoding.metadata().exif().has(Tags.GDAL_NO_DATA)).isFalse();
    }

    @Test
    void theLowestDoubleBecomesTheLowestFloat() throws IOException {
        ByteBuffer doubles = ByteBuffer.allocate(24).order(ByteOrder.LITTLE_ENDIAN);
        doubles.putDouble(5).putDouble(-Double.MAX_VALUE).putDouble(5);
        byte[] tiff = TiffFixture.row(3, 1, 1)
                .with(258, 64)
                .with(339, 3)
                .with(Tags.GDAL_NO_DATA, 2, "-1.7976931348623157e+308")
                .file(1, IntStream.range(0, 24).map(doubles::get).toArray());
        Bitmap result = through(Files.write(folder.resolve("in.tif"), tiff), Images.recipe("median"));
        assertMarkedIn(new Region(1, 0, 1, 1), result, -Float.MAX_VALUE);
        assertThat(Float.parseFloat(decoding.metadata().exif().text(Tags.GDAL_NO_DATA)))
                .isEqualTo(-Float.MAX_VALUE);
    }
}
