/**
 * Averages frames of one scene. A {@code Registrar} finds how each lies to the reference, from coarse to fine as in
 * Hasinoff and others ("Burst Photography for High Dynamic Range and Low-Light Imaging on Mobile Cameras", 2016), and a
 * {@code Fusion} adds it wherever the two agree. All values are in the reference's grey levels.
 */
package quell.burst;
