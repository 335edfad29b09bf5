/** Brings what is no ordinary picture, such as a sky, counts or a sensor's mosaic, to a form that denoisers know. */
package quell.filter.denoise.range;
