package quell.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.filter.Page;
import quell.filter.Step;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Mapping;
import quell.metadata.Bytes;
import quell.metadata.Directory;
import quell.metadata.ImageJ;
import quell.metadata.Metadata;
import quell.metadata.PhotoshopResources;
import quell.metadata.Resolution;
import quell.picture.Picture;
import quell.recipe.StepParser;
import quell.testing.Images;

/** What speaks of position or size follows the pixels. The picture is 200×100 throughout. */
class PlacementTest {
    private static Picture after(Metadata metadata, String... steps) {
        return Images.recipe(steps)
                .apply(new Picture(Images.flat(200, 100, -1), metadata, false, null, List.of()), Job.create());
    }

    private static Metadata tagged(TiffFixture tags) throws FileProblem {
        return Fixtures.read(tags.file(1, 0)).metadata();
    }

    private static TiffFixture tags() {
        return TiffFixture.row(1, 1, 1);
    }

    @Test
    void everyStepsMappingIsWhereItsPixelsGo() {
        Bitmap dot = Images.of(20, 10, (x, y) -> Argb.grey(x == 13 && y == 2 ? 255 : 0));
        for (String text : List.of(
                "crop x=4 y=1",
                "rotate",
                "rotate angle=180",
                "rotate angle=270",
                "flip",
                "flip direction=vertical",
                "resize width=60 height=20 method=box")) {
            Step step = StepParser.parse(text);
            Mapping mapping = step.mapping(Page.of(dot), Job.create());
            assertThat(step.apply(dot, Job.create()).pixel((int) mapping.x(13.5, 2.5), (int) mapping.y(13.5, 2.5)))
                    .as(text)
                    .isEqualTo(-1);
            assertThat(mapping.inverse().x(mapping.x(3, 7), mapping.y(3, 7))).isCloseTo(3, within(1e-9));
        }
    }

    @Test
    void resolutionsKeepThePhysicalSizeAndTheirUnit() throws IOException {
        Metadata fax = tagged(tags().with(282, 204).with(283, 98).with(296, 3));
        assertThat(after(fax, "rotate", "resize width=50 height=400").metadata().resolution())
                .isEqualTo(new Resolution(49, 408, Resolution.Unit.CENTIMETRE));
        assertThat(Resolution.fraction(1 / 0.1625)).containsExactly(80, 13);
    }

    @Test
    void exifBeatsJfifsDefault() throws IOException {
        String density = "\0" + (char) 72;
        byte[] file = Fixtures.withSegment(Fixtures.photo(1), 0xE0, "JFIF\0\1\2\1" + density + density + "\0\0");
        assertThat(Fixtures.read(file).metadata().resolution().x()).isEqualTo(300);
    }

    @Test
    void aMapStaysInPlace() throws IOException {
        Metadata map = tagged(tags().withDoubles(33550, 2, 2, 0).withDoubles(33922, 0, 0, 0, 5000, 9000, 0));
        Directory smaller =
                after(map, "crop x=100 y=10", "resize percent=50").metadata().exif();
        assertThat(smaller.doubles(33922)).containsExactly(0, 0, 0, 5200, 8980, 0);
        assertThat(smaller.doubles(33550)).containsExactly(4, 4, 0);
        Directory turned = after(map, "rotate").metadata().exif();
        assertThat(turned.has(33922)).isFalse();
        assertThat(Arrays.copyOf(turned.doubles(34264), 8))
                .containsExactly(new double[] {0, 2, 0, 5000, 2, 0, 0, 8800}, within(1e-9));
    }

    @Test
    void theSubjectFollowsUntilItIsCutAway() throws IOException {
        Metadata photo = tagged(tags().with(34665, new TiffFixture().with(37396, 50, 20, 30, 10)));
        assertThat(after(photo, "rotate").metadata().exif().child(34665).integers(37396))
                .containsExactly(80, 50, 10, 30);
        Picture cut = after(photo, "crop x=100");
        assertThat(cut.metadata().exif().child(34665).has(37396)).isFalse();
        assertThat(cut.losses()).singleElement().asString().contains("subject");
    }

    @Test
    void facesAndSizesInXmpFollow() {
        String regions = """
                <mwg:AppliedToDimensions size:w='200' size:h='100'/><mwg:RegionList><rdf:Bag>
                <rdf:li><mwg:Name>Near</mwg:Name>
                <mwg:Area area:x='0.75' area:y='0.2' area:w='0.1' area:h='0.2'/></rdf:li>
                <rdf:li><mwg:Name>Gone</mwg:Name><mwg:Area><area:x>0.1</area:x><area:y>0.5</area:y></mwg:Area></rdf:li>
                <rdf:li mp:Rectangle='0.6, 0.1, 0.2, 0.3'/></rdf:Bag></mwg:RegionList>""";
        Bytes packet = Bytes.ofLatin1(Fixtures.xmp("tiff:ImageWidth='200' tiff:XResolution='300/1'", regions));
        Picture half = after(Metadata.NONE.withXmp(packet), "crop x=100", "resize percent=50");
        assertThat(half.metadata().xmp().latin1().replace('"', '\''))
                .contains(
                        "ImageWidth='50'",
                        "XResolution='150/1'",
                        "size:w='50'",
                        "area:x='0.5'",
                        "area:w='0.2'",
                        "Near",
                        "Rectangle='0.2, 0.1, 0.4, 0.3'")
                .doesNotContain("Gone");
        assertThat(half.losses()).hasSize(1);
        assertThat(after(Metadata.NONE.withXmp(packet), "mean").metadata().xmp())
                .isEqualTo(packet);
    }

    @Test
    void aClippingPathAndImageJsOriginFollow() throws IOException {
        ByteBuffer knot =
                ByteBuffer.allocate(26).putShort((short) 1).putInt(1 << 22).putInt(1 << 22);
        Metadata path = PhotoshopResources.read(
                tagged(tags().with(270, 2, "ImageJ=1\nxorigin=10\n")),
                Bytes.ofLatin1("8BIM\7\320\0\0\0\0\0\32").plus(Bytes.of(knot.array())));
        Metadata flipped = after(path, "flip").metadata();
        assertThat(flipped.extras().get(0).content().buffer().getInt(6)).isEqualTo(3 << 22);
        assertThat(ImageJ.number(flipped.exif(), "xorigin", 0)).isEqualTo(190);
    }
}
