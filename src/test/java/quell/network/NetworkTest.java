package quell.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.Planes;
import quell.engine.Tile;
import quell.engine.Workspace;
import quell.image.Bitmap;
import quell.image.Region;
import quell.testing.Images;
import quell.testing.TrainerFixture;

class NetworkTest {
    private static byte[] resource(String name) throws IOException {
        try (InputStream in = NetworkTest.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }

    private static Planes run(Network network, Bitmap image, Region region) throws IOException {
        Workspace work = new Workspace(Job.create());
        Tile in = Tile.of(image).padded(region.grow(network.reach(), network.reach()), Border.MIRROR, work);
        return network.run(Planes.of(in, work), TrainerFixture.read().hints(), image.bounds(), region, work);
    }

    private static float[] values(Planes planes, Region region) {
        FloatBuffer values = FloatBuffer.allocate((int) region.area() * planes.count());
        for (int c = 0; c < planes.count(); c++) {
            for (int y = region.y(); y < region.bottom(); y++) {
                values.put(planes.values(), planes.index(c, region.x(), y), region.width());
            }
        }
        return values.array();
    }

    @Test
    void givesWhatPyTorchGave() throws IOException {
        TrainerFixture fixture = TrainerFixture.read();
        Region all = fixture.picture().bounds();
        assertThat(values(run(NetworkFile.parse(resource("small.qnet")), fixture.picture(), all), all))
                .containsExactly(fixture.output(), within(2e-5f));
    }

    @Test
    void noValueDependsOnTheRegion() throws IOException {
        Network network = NetworkFile.parse(resource("small.qnet"));
        Bitmap image = Images.noisy(231, 117);
        Planes whole = run(network, image, image.bounds());
        Random random = new Random(1);
        for (int trial = 0; trial < 25; trial++) {
            Region region = new Region(
                            random.nextInt(231), random.nextInt(117), 1 + random.nextInt(40), 1 + random.nextInt(20))
                    .intersect(image.bounds());
            assertThat(values(run(network, image, region), region))
                    .as("%s", region)
                    .isEqualTo(values(whole, region));
        }
    }

    @Test
    void damageToTheFileIsNamed() throws IOException {
        byte[] whole = resource("small.qnet");
        byte[] flipped = whole.clone();
        flipped[whole.length / 2] ^= 4;
        assertThatThrownBy(() -> NetworkFile.parse(flipped)).hasMessage("its checksum is wrong");
        for (int length : new int[] {0, 3, 9, 40, whole.length - 1}) {
            assertThatThrownBy(() -> NetworkFile.parse(Arrays.copyOf(whole, length)))
                    .isInstanceOf(IOException.class);
        }
        assertThatThrownBy(() -> Model.load("small.floats"))
                .hasMessage("the trained model small.floats cannot be used, since it is not a weights file;"
                        + " install Quell again");
        assertThatThrownBy(() -> Model.load("none.qnet")).hasMessageContaining("it is missing");
    }
}
