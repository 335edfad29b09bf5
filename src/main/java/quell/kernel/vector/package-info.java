/**
 * Vector API twins of the plain kernels, loaded by name. Each repeats its plain kernel's arithmetic in the same order,
 * so that pixels do not depend on the CPU. Only the networks use fused multiply-add.
 *
 * <p>No method here passes a vector to a helper or returns one. The JIT stops inlining ordinary methods part of the way
 * through a kernel, and a vector that crosses a call is allocated on the heap. Some lines repeat for that reason.
 *
 * <p>The JIT also gives up beyond about 60 vector operations in one compiled method, counting what it inlines, and a
 * scalar operand counts twice. So constants are broadcast once, and no kernel is inlined
 * ({@link quell.kernel.CompilerDirectives}). The benchmark {@code Widths} shows a kernel that has gone over.
 */
package quell.kernel.vector;
