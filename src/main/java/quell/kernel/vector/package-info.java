/**
 * Vector API twins of the plain kernels, loaded by name. Each repeats its plain kernel's arithmetic in the same order,
 * with no fused multiply-add, so that pixels do not depend on the CPU.
 *
 * <p>No method here passes a vector to a helper or returns one. The JIT stops inlining ordinary methods part of the way
 * through a kernel, and a vector that crosses a call is allocated on the heap. Some lines repeat for that reason.
 */
package quell.kernel.vector;
