package quell.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import quell.engine.Job;
import quell.metadata.Bytes;
import quell.metadata.Directory;
import quell.metadata.DirectoryWriter;
import quell.metadata.Tags;

/** OME-TIFFs of several positions, in one file or in a set. */
class OmeTest {
    private static final String FOR_IMAGEJ = "ImageJ=1.51\nchannels=2\nframes=3\nhyperstack=true\n";

    @TempDir
    Path folder;

    /** Names the file and the page that hold a plane. */
    private interface Places {
        String of(int position, int channel, int frame);
    }

    /** Two positions, of two channels and three frames. */
    private static String xml(Places places) {
        StringBuilder xml = new StringBuilder("<OME xmlns='urn:ome'>");
        for (int position = 0; position < 2; position++) {
            xml.append(
                    "<Image Name='Pos" + position + "'><Pixels DimensionOrder='XYZCT' Type='uint8' SizeX='1' SizeY='1'"
                            + " SizeC='2' SizeZ='1' SizeT='3'><Channel Name='DAPI'/><Channel Name='GFP'/>");
            for (int plane = 0; plane < 6; plane++) {
                String[] place = places.of(position, plane % 2, plane / 2).split(" ");
                xml.append("<TiffData FirstC='%d' FirstT='%d' IFD='%s' PlaneCount='1'><UUID FileName='%s'/></TiffData>"
                        .formatted(plane % 2, plane / 2, place[1], place[0]));
            }
            xml.append("</Pixels></Image>");
        }
        return xml + "</OME>";
    }

    /** Like Micro-Manager's, its first directory has two descriptions. */
    private Path written(String name, String xml, int pages) throws IOException {
        Directory page = Directory.EMPTY
                .with(Tags.WIDTH, Directory.LONG, 1)
                .with(Tags.HEIGHT, Directory.LONG, 1)
                .with(Tags.BITS_PER_SAMPLE, Directory.SHORT, 8)
                .with(Tags.PHOTOMETRIC, Directory.SHORT, 1)
                .with(Tags.STRIP_OFFSETS, Directory.LONG, 8)
                .with(Tags.STRIP_LENGTHS, Directory.LONG, 1);
        DirectoryWriter writer = new DirectoryWriter(page, false);
        Directory first = page.withText(Tags.EARLIER_DESCRIPTION, xml).withText(Tags.DESCRIPTION, FOR_IMAGEJ);
        Bytes file = writer.head(16, 16);
        for (int index = 0; index < pages; index++) {
            file = file.plus(writer.directory(index == 0 ? first : page, file.length(), index == pages - 1));
        }
        return Files.write(folder.resolve(name), file.toArray());
    }

    /** Saves it, checks the axes before and after, and returns the saved description. */
    private String savedWithAxes(Path file, String axes, int losses) throws IOException {
        try (LoadedImage source = ImageLoader.open(file, Job.create(), pixels -> {});
                LoadedImage back = ImageLoader.open(
                        StackTest.save(source.stack(), folder.resolve("out.tif")), Job.create(), pixels -> {})) {
            assertThat(source.stack().axes().describe()).isEqualTo(axes);
            assertThat(source.stack().page(0, Job.create()).losses()).hasSize(losses);
            assertThat(back.stack().axes()).isEqualTo(source.stack().axes());
            return back.stack().page(0, Job.create()).metadata().exif().text(Tags.DESCRIPTION);
        }
    }

    @Test
    void positionsAreAnAxisWhereverTheyLieAmongThePages() throws IOException {
        assertThat(savedWithAxes(
                        written("a.tif", xml((p, c, t) -> "old.tif " + (4 * t + 2 * p + c)), 12),
                        "2 channels × 2 positions × 3 frames",
                        0))
                .contains("Pos0", "Pos1");
        savedWithAxes(
                written("a.tif", xml((p, c, t) -> "a.tif " + (6 * p + 2 * t + c)), 12),
                "2 channels × 3 frames × 2 positions",
                0);
    }

    @Test
    void aFileOfASetKeepsItsOwnPart() throws IOException {
        assertThat(savedWithAxes(
                        written("1.tif", xml((p, c, t) -> p + ".tif " + (2 * t + c)), 6), "2 channels × 3 frames", 1))
                .contains("Pos1")
                .doesNotContain("Pos0");
        assertThat(savedWithAxes(
                        written("1.tif", xml((p, c, t) -> c + ".tif " + (3 * p + t)), 6), "3 frames × 2 positions", 1))
                .contains("GFP", "SizeC=\"1\"")
                .doesNotContain("DAPI", "FirstC=\"1\"");
    }

    @Test
    void whereTheXmlIsElsewhereImageJsDescriptionGivesTheAxes() throws IOException {
        savedWithAxes(written("a.tif", "<OME xmlns='urn:ome'><BinaryOnly/></OME>", 6), "2 channels × 3 frames", 1);
    }

    @Test
    void aCaptionBeforeTheLayoutIsKept() throws IOException {
        savedWithAxes(written("a.tif", "day three", 6), "2 channels × 3 frames", 0);
        assertThat(Files.readString(folder.resolve("out.tif"), StandardCharsets.ISO_8859_1))
                .contains("day three");
    }
}
