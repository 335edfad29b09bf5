package quell.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import quell.image.Bitmap;
import quell.testing.Images;

class CacheTest {
    private final Cache cache = new Cache(1600);
    private final Object owner = new Object();

    @Test
    void overTheBudgetWhatWasUsedLongestAgoGoes() {
        cache.put(owner, "a", "A", 640);
        cache.put(owner, "b", "B", 640);
        assertThat(cache.get(owner, "a")).isEqualTo("A");
        cache.put(owner, "c", "C", 640);
        assertThat(cache.get(owner, "b")).isNull();
        assertThat(cache.get(owner, "a")).isEqualTo("A");
        assertThat(cache.get(new Object(), "a")).isNull();
    }

    @Test
    void aValueLargerThanTheBudgetOutlastsSmallOnes() {
        cache.put(owner, "huge", "H", 80_000);
        cache.put(owner, "small", "S", 160);
        cache.put(owner, "small", "T", 720);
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

    @Test
    void threadsThatAskAtOnceShareOneComputationWhichMayAskForAnother() {
        Analysis<Integer> outer = Analysis.small();
        Analysis<Integer> inner = Analysis.small();
        AtomicInteger runs = new AtomicInteger();
        Bitmap image = Images.flat(2, 2, -1);
        Parallel.forEach(
                Job.create().withThreads(4),
                4,
                index -> assertThat(outer.of(image, () -> {
                            runs.incrementAndGet();
                            LockSupport.parkNanos(50_000_000);
                            return inner.of(image, () -> 7);
                        }))
                        .isEqualTo(7));
        assertThat(runs).hasValue(1);
    }
}
