package quell.metadata;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Base64;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quell.engine.Job;
import quell.picture.Picture;
import quell.testing.Images;

class OtherViewsTest {
    private static final Bytes JPEG = Bytes.ofLatin1("\377\330\377\333\0C" + "pixels".repeat(50));
    private static final String ENCODED = Base64.getEncoder().encodeToString(JPEG.toArray());
    private static final Metadata PHOTO = Metadata.NONE
            .withExif(Directory.EMPTY
                    .withText(Tags.MAKE, "Maker")
                    .withChild(
                            Tags.EXIF_DIRECTORY,
                            Directory.EMPTY.with(
                                    Tags.MAKER_NOTE,
                                    Directory.UNDEFINED,
                                    Bytes.ofLatin1("note").plus(JPEG))))
            .withXmp(Bytes.ofLatin1("<x:xmpmeta xmlns:x='adobe:ns:meta/' xmlns:m='urn:maker' m:Title='"
                    + "A long day out ".repeat(30) + "'><m:Original>" + ENCODED + "</m:Original></x:xmpmeta>"))
            .withExtra(new Extra(Extra.Home.JPEG_TRAILER, "", JPEG, Extra.Role.OVERLAID, "HDR gain map"))
            .withExtra(Extra.comment(Bytes.ofLatin1("mine")));

    private static Picture after(String step) {
        return Images.recipe(step)
                .apply(new Picture(Images.noisy(40, 40), PHOTO, false, null, List.of()), Job.create());
    }

    @ParameterizedTest
    @ValueSource(strings = {"heal x=4 y=4 width=9 height=9", "crop height=20"})
    void whatStillShowsTheSceneGoesAndTheRestStays(String step) {
        Metadata left = after(step).metadata();
        assertThat(left.exif().child(Tags.EXIF_DIRECTORY).has(Tags.MAKER_NOTE)).isFalse();
        assertThat(left.exif().text(Tags.MAKE)).isEqualTo("Maker");
        assertThat(left.xmp().latin1()).contains("A long day out").doesNotContain(ENCODED);
        assertThat(left.extras()).map(Extra::name).containsExactly("comment");
        assertThat(after(step).losses()).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"median", "heal", "crop"})
    void aStepThatRemovesNothingKeepsThem(String step) {
        assertThat(after(step).metadata()).isEqualTo(PHOTO);
    }
}
