package quell.filter.denoise.classic;

import static quell.kernel.GroupKernels.GROUP;
import static quell.kernel.GroupKernels.PATCH;

import java.util.Arrays;
import quell.engine.Planes;
import quell.engine.Workspace;
import quell.engine.linear.PlaneBlur;
import quell.image.Region;
import quell.kernel.GroupKernels;
import quell.kernel.PlaneKernels;

/**
 * Rebuilds each patch as a mix of those like it, by the ridge regression of Herbreteau and Kervrann (NL-Ridge, 2022).
 * With a group's pilot patches, less their mean, as the columns of X, the mix is
 * {@code Θ = I − λ(XᵀX + λI)⁻¹ + 11ᵀ/k}, where λ is the noise's energy in a patch and k the size of the group.
 */
final class PatchGroups {
    /** How far a pixel's result looks into the noisy image and the pilot. */
    static final int REACH = 2 * PatchSearch.RADIUS_X + PATCH;

    private static final int AREA = PATCH * PATCH;
    private static final int SPACING = 5;
    // Keeps the inverse within float precision where the noise is faint beside the picture.
    private static final float LEAST_RIDGE = 1e-5f;
    // The pilot still holds some noise, which would pass for picture.
    private static final float RIDGE = 1.25f;

    private final Planes noisy;
    private final Planes pilot;
    private final PatchSearch search;
    private final int[] offsets = new int[GROUP];
    private final float[] patches = new float[AREA * GROUP];
    private final float[] rebuilt = new float[AREA * GROUP];
    private final float[] mix = new float[GROUP * GROUP];
    private final float[] column = new float[AREA];
    private final float[] row = new float[GROUP];

    /** The two must have the same area, so that one offset serves for both. */
    private PatchGroups(Planes noisy, Planes pilot) {
        this.noisy = noisy;
        this.pilot = pilot;
        this.search = new PatchSearch(pilot);
    }

    /** The result has the pilot's area, and holds in all of it but a margin of {@link #REACH}. */
    static Planes filter(Planes source, Planes pilot, Planes trust, ScaleNoise noise, Workspace work) {
        Region area = pilot.area();
        int channels = source.count();
        Planes noisy = new Planes(area, channels, work);
        Planes sums = new Planes(area, 2 * channels, work);
        for (int c = 0; c < channels; c++) {
            noisy.copyFrom(c, source, c, area);
            sums.fill(c, 0);
            sums.fill(channels + c, 0);
        }
        PatchGroups groups = new PatchGroups(noisy, pilot);
        Region wanted = area.grow(-REACH, -REACH);
        int left = Math.floorDiv(wanted.x() - PatchSearch.RADIUS_X - PATCH + SPACING, SPACING) * SPACING;
        int top = Math.floorDiv(wanted.y() - PatchSearch.RADIUS_Y - PATCH + SPACING, SPACING) * SPACING;
        for (int y = top; y < wanted.bottom() + PatchSearch.RADIUS_Y; y += SPACING) {
            work.checkCancelled();
            for (int x = left; x < wanted.right() + PatchSearch.RADIUS_X; x += SPACING) {
                groups.add(x, y, noise, trust.values()[trust.index(0, x + PATCH / 2, y + PATCH / 2)], sums);
            }
        }
        PlaneBlur patch = new PlaneBlur(patchFromCorner());
        for (int c = 0; c < channels; c++) {
            if (noise.isSilent(c)) {
                sums.copyFrom(c, noisy, c, area);
            } else {
                // Weights were noted at the patches' corners only, and are spread over them here.
                Planes weights = new Planes(area, 2, work);
                weights.copyFrom(0, sums, channels + c, area);
                patch.apply(weights, 0, 1, 0, wanted);
                sums.copyFrom(channels + c, weights, 0, wanted);
                PlaneKernels.get()
                        .divide(sums.values(), sums.start(c), sums.start(channels + c), sums.start(c), sums.size());
            }
        }
        return sums.first(channels);
    }

    private static double[] patchFromCorner() {
        double[] weights = new double[2 * PATCH - 1];
        Arrays.fill(weights, 0, PATCH, 1);
        return weights;
    }

    private void add(int x, int y, ScaleNoise noise, float trust, Planes sums) {
        search.find(x, y);
        search.offsets(pilot.stride(), offsets);
        for (int c = 0; c < pilot.count(); c++) {
            if (!noise.isSilent(c)) {
                int corner = pilot.index(c, x, y);
                gather(pilot.values(), corner);
                learnMix(RIDGE * AREA * noise.variance(c) / trust);
                gather(noisy.values(), corner);
                GroupKernels.get().product(patches, GROUP, 1, mix, GROUP, rebuilt, AREA);
                scatter(sums.values(), corner, sums.index(pilot.count() + c, x, y));
            }
        }
    }

    /** Makes the group's patches the columns of a matrix. */
    private void gather(float[] plane, int corner) {
        int stride = pilot.stride();
        for (int i = 0; i < GROUP; i++) {
            for (int y = 0; y < PATCH; y++) {
                int from = corner + offsets[i] + y * stride;
                for (int x = 0; x < PATCH; x++) {
                    patches[(y * PATCH + x) * GROUP + i] = plane[from + x];
                }
            }
        }
    }

    private void learnMix(float noiseEnergy) {
        GroupKernels kernels = GroupKernels.get();
        Arrays.fill(mix, 1f / GROUP);
        kernels.product(patches, GROUP, 1, mix, GROUP, rebuilt, AREA);
        PlaneKernels.get().addScaled(rebuilt, 0, -1, patches, 0, AREA * GROUP);
        kernels.product(patches, 1, GROUP, patches, AREA, mix, GROUP);
        float trace = 0;
        for (int i = 0; i < GROUP; i++) {
            trace += mix[i * GROUP + i];
        }
        PlaneKernels.get().rescale(mix, 0, 1 / (noiseEnergy + LEAST_RIDGE * trace), 0, GROUP * GROUP);
        addIdentity();
        invertMix(kernels);
        PlaneKernels.get().rescale(mix, 0, -1, 1f / GROUP, GROUP * GROUP);
        addIdentity();
    }

    private void addIdentity() {
        for (int i = 0; i < GROUP; i++) {
            mix[i * GROUP + i] += 1;
        }
    }

    /** Gauss–Jordan in place. The matrix is positive definite, so it needs no pivoting. */
    private void invertMix(GroupKernels kernels) {
        for (int pivot = 0; pivot < GROUP; pivot++) {
            float inverse = 1 / mix[pivot * GROUP + pivot];
            for (int i = 0; i < GROUP; i++) {
                column[i] = mix[i * GROUP + pivot];
                mix[i * GROUP + pivot] = 0;
            }
            System.arraycopy(mix, pivot * GROUP, row, 0, GROUP);
            row[pivot] = 1;
            PlaneKernels.get().rescale(row, 0, inverse, 0, GROUP);
            kernels.subtractOuter(mix, column, row, GROUP);
            System.arraycopy(row, 0, mix, pivot * GROUP, GROUP);
        }
    }

    /** Adds each rebuilt patch to the sums, weighted by how little noise its mix lets through. */
    private void scatter(float[] sums, int corner, int weightCorner) {
        int stride = pilot.stride();
        PlaneKernels kernels = PlaneKernels.get();
        kernels.multiply(mix, 0, 0, 0, GROUP * GROUP);
        Arrays.fill(column, 1);
        GroupKernels.get().product(column, 0, 1, mix, GROUP, patches, 4);
        for (int i = 0; i < GROUP; i++) {
            float weight = 1 / patches[i];
            sums[weightCorner + offsets[i]] += weight;
            for (int y = 0; y < PATCH; y++) {
                int to = corner + offsets[i] + y * stride;
                for (int x = 0; x < PATCH; x++) {
                    sums[to + x] += rebuilt[(y * PATCH + x) * GROUP + i] * weight;
                }
            }
        }
    }
}
