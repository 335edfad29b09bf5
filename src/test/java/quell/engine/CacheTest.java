package quell.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import quell.image.Bitmap;
import quell.testing.Images;

class CacheTest {
    private final Cache cache = new Cache(100);
    private final Object owner = new Object();

    @Test
    void overTheBudgetWhatWasUsedLongestAgoGoes() {
        cache.put(owner, "a", "A", 40);
        cache.put(owner, "b", "B", 40);
        assertThat(cache.get(owner, "a")).isEqualTo("A");
        cache.put(owner, "c", "C", 40);
        assertThat(cache.get(owner, "b")).isNull();
        assertThat(cache.get(owner, "a")).isEqualTo("A");
        assertThat(cache.get(new Object(), "a")).isNull();
    }

    @Test
    void aValueLargerThanTheBudgetOutlastsSmallOnes() {
        cache.put(owner, "huge", "H", 5000);
        cache.put(owner, "small", "S", 10);
        cache.put(owner, "small", "T", 45);
        assertThat(cache.get(owner, "huge")).isEqualTo("H");
        assertThat(cache.get(owner, "small")).isEqualTo("T");
    }

    @Test
    void anAnalysisIsWorkedOutOnceForEachImageAndVariant() {
        Analysis<Integer> analysis = Analysis.small();
        AtomicInteger runs = new AtomicInteger();
        Bitmap image = Images.flat(2, 2, -1);
        assertThat(analysis.of(image, 1, runs::incrementAndGet)).isEqualTo(1);
        assertThat(analysis.of(image, 1, runs::incrementAndGet)).isEqualTo(1);
        assertThat(analysis.of(image, 2, runs::incrementAndGet)).isEqualTo(2);
        assertThat(analysis.of(Images.flat(2, 2, -1), 2, runs::incrementAndGet)).isEqualTo(3);
    }
}
