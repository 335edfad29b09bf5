package quell.filter.denoise;

import quell.engine.Planes;
import quell.engine.Tile;
import quell.engine.TileFilter;
import quell.engine.Workspace;
import quell.image.Region;
import quell.kernel.DiffusionKernels;
import quell.kernel.PlaneKernels;

/**
 * Runs all iterations of {@link Diffusion} on one tile while it is in the cache. Each iteration uses up one pixel of
 * the margin. The flux across a link is computed once, for both of its ends.
 */
record DiffusionTiles(
        int iterations, float lambda, double kappa, boolean exponential, boolean diagonals, boolean lumaOnly)
        implements TileFilter {
    private static final float DIAGONAL_WEIGHT = (float) Math.sqrt(0.5);

    @Override
    public void apply(Tile in, Tile out, Workspace work) {
        Planes colour = Planes.of(in, work);
        float[] flux = work.floats(7 * colour.stride());
        if (lumaOnly && !in.isGrey()) {
            diffuseLuma(colour, out, flux, work);
        } else {
            for (int c = 0; c < colour.count(); c++) {
                diffuse(colour, c, out, flux, work);
            }
        }
        colour.store(out);
    }

    private void diffuseLuma(Planes colour, Tile out, float[] flux, Workspace work) {
        Region area = colour.area();
        Planes luma = new Planes(area, 2, work);
        float[] channels = colour.values();
        float[] lumas = luma.values();
        int step = colour.channelStep();
        PlaneKernels kernels = PlaneKernels.get();
        kernels.mix(channels, 0, step, 0.114f, 0.587f, 0.299f, lumas, 0, step);
        System.arraycopy(lumas, 0, lumas, step, step);
        diffuse(luma, 0, out, flux, work);
        kernels.addScaled(lumas, step, -1, lumas, 0, step);
        for (int c = 0; c < 3; c++) {
            kernels.addScaled(lumas, 0, 1, channels, c * step, step);
        }
    }

    private void diffuse(Planes planes, int plane, Tile out, float[] flux, Workspace work) {
        for (int remaining = iterations - 1; remaining >= 0; remaining--) {
            work.checkCancelled();
            planes.replicateAround(plane, out.image(), 1);
            iterate(planes, plane, out.area().grow(remaining, remaining).intersect(out.image()), flux);
        }
    }

    /** Updates {@code region} in place, from the top down, keeping the fluxes between the last row and this one. */
    private void iterate(Planes planes, int plane, Region region, float[] flux) {
        DiffusionKernels kernels = DiffusionKernels.get();
        float[] values = planes.values();
        int stride = planes.stride();
        int width = region.width();
        // Rows of `flux`: rightward; then down, down-right and down-left, twice over for alternate image rows.
        int above = stride;
        int below = 4 * stride;
        for (int y = region.y() - 1; y < region.bottom(); y++) {
            int row = planes.index(plane, region.x(), y);
            flux(kernels, values, row, row + stride, flux, below, width);
            if (diagonals) {
                flux(kernels, values, row - 1, row + stride, flux, below + stride, width + 1);
                flux(kernels, values, row, row + stride - 1, flux, below + 2 * stride, width + 1);
            }
            if (y >= region.y()) {
                flux(kernels, values, row - 1, row, flux, 0, width + 1);
                kernels.exchange(flux, 1, 0, below, above, lambda, values, row, width);
                if (diagonals) {
                    kernels.exchange(
                            flux,
                            below + stride + 1,
                            above + stride,
                            below + 2 * stride,
                            above + 2 * stride + 1,
                            lambda * DIAGONAL_WEIGHT,
                            values,
                            row,
                            width);
                }
            }
            int spare = above;
            above = below;
            below = spare;
        }
    }

    private void flux(
            DiffusionKernels kernels, float[] values, int pixel, int neighbour, float[] flux, int to, int count) {
        float steepness = (float) (1 / (kappa * kappa));
        if (exponential) {
            kernels.exponentialFlux(values, pixel, neighbour, steepness, flux, to, count);
        } else {
            kernels.reciprocalFlux(values, pixel, neighbour, steepness, flux, to, count);
        }
    }
}
