/**
 * Runs the networks that {@code src/training} makes.
 *
 * <p>A tile flows through the layers a few rows at a time. Each layer is a {@code Stage} that makes a row when the next
 * one asks for it, and only as wide as the result needs, so the working set is rows and never a layer of the tile.
 */
package quell.network;
