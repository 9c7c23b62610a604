package pelorus.numerics.kernel.vector;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The machine's vectors: 4 floats on NEON, 8 on AVX2, 16 on AVX-512. No load or store is masked, as NEON has no such
 * thing. No second size is used: with two, Java 17 puts the vectors of a loop on the heap.
 */
final class Lanes {
    static final VectorSpecies<Float> SPECIES =
            FloatVector.SPECIES_PREFERRED.length() > 16 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    static final int COUNT = SPECIES.length();

    private Lanes() {}

    /** Adds up a stored vector in a fixed order, which {@code reduceLanes} changes once the JIT has compiled it. */
    static float sum(float[] values, int at) {
        float sum = 0;
        for (int lane = 0; lane < COUNT; lane += 4) {
            sum += (values[at + lane] + values[at + lane + 1]) + (values[at + lane + 2] + values[at + lane + 3]);
        }
        return sum;
    }
}
