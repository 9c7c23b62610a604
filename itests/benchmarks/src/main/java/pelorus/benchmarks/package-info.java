/** Benchmarks of the whole chain, on the workloads of the NumPy baseline. */
@NullMarked
package pelorus.benchmarks;

import org.jspecify.annotations.NullMarked;
