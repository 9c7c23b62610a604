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

    /** So many terms in a lane keep a float sum exact to about its last bit. */
    static final int MOST_TERMS = 64;

    private Lanes() {}

    /** Adds up a stored vector in a fixed order, which {@code reduceLanes} changes once the JIT has compiled it. */
    static float sum(float[] values, int at) {
        float sum = COUNT == 4 ? sumOfFour(values, at) : sumOfFour(values, at) + sumOfFour(values, at + 4);
        return COUNT < 16 ? sum : sum + (sumOfFour(values, at + 8) + sumOfFour(values, at + 12));
    }

    private static float sumOfFour(float[] values, int at) {
        return (values[at] + values[at + 1]) + (values[at + 2] + values[at + 3]);
    }
}
