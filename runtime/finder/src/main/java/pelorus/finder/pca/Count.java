package pelorus.finder.pca;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import pelorus.estimator.evidence.Evidence;
import pelorus.estimator.evidence.Posterior;
import pelorus.numerics.HermitianEigen;

/**
 * What a method makes of the eigenvalues of a sample covariance.
 *
 * @param vectors the leading eigenvectors, as complex pairs
 * @param shrinkage the paper's 1 − τ̄ for each component
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Count(
        int count,
        List<Double> eigenvalues,
        float[] vectors,
        List<Double> posterior,
        double noiseVariance,
        List<Double> shrinkage) {
    /** An eigenvalue that is this many times below the one before it, and at the level of rounding, is zero. */
    private static final double CLIFF = 100;

    /** With fewer rows to spare, chance alone makes the last eigenvalues of a matrix very small. */
    private static final int SPARE_ROWS = 5;

    /** {@code factor} turns the {@link Products} into a covariance, and {@code rows} are the free ones. */
    static Count of(
            String method, float[] products, double factor, long rows, Scaling scaling, Consumer<String> warnings) {
        int order = (int) Math.sqrt(products.length / 2.0);
        HermitianEigen solver = new HermitianEigen(order, order);
        float[] values = new float[order];
        solver.decompose(products, order, values);
        double[] eigenvalues = IntStream.range(0, (int) Math.min(order, rows))
                .mapToDouble(rank -> Math.max(0, values[rank]) * factor * scaling.unit() * scaling.unit())
                .toArray();
        double longer = (double) Math.max(rows, scaling.size());
        int size = longer >= eigenvalues.length + SPARE_ROWS ? independent(eigenvalues, warnings) : eigenvalues.length;
        CountRules rules = new CountRules(Arrays.copyOf(eigenvalues, size), longer, scaling.isComplex());
        double[] scores = switch (method) {
            case "auto" -> rules.stepwise();
            case "map-pca" -> rules.sharedVariance();
            default -> rules.criterion(method.equals("aic") ? 1 : Math.log(longer) / 2);
        };
        int count = Posterior.best(scores, size);
        double inside = Arrays.stream(eigenvalues, 0, count).sum();
        double outside = Arrays.stream(eigenvalues, count, size).sum();
        double noise = outside / (size - count);
        if (rules.lift > noise) {
            warnings.accept(
                    "the noise is too weak for single precision, or there is none, so the count is the numerical"
                            + " rank, and the noise variance may be rounding");
        } else if (count == size - 1 && count > 1) {
            warnings.accept("the count is the highest that can be told, so there may be more components, or the noise"
                    + " may differ from column to column");
        }
        double each = rules.half * longer;
        double shared = Evidence.noiseToSignal(
                count * each, (size - count) * each, inside, Math.max(outside, Double.MIN_NORMAL * inside));
        float[] vectors = new float[2 * order * count];
        solver.leadingVectors(count, vectors);
        return new Count(
                count,
                Arrays.stream(eigenvalues).boxed().toList(),
                vectors,
                method.matches("aic|mdl") ? List.of() : Posterior.of(scores, size),
                // Each component takes one row and one column from the noise.
                noise * (double) rows / (longer - count),
                IntStream.range(0, count)
                        .mapToObj(k -> 1 - (method.equals("map-pca") ? shared : noise / eigenvalues[k]))
                        .toList());
    }

    /**
     * The dimensions that hold noise. A column that is a sum of others adds an eigenvalue of zero, beside which all the
     * noise would count as components. Where many are zero, the matrix is rather one of low rank with no noise.
     */
    private static int independent(double[] eigenvalues, Consumer<String> warnings) {
        int rank = (int) Arrays.stream(eigenvalues)
                .filter(value -> value > Evidence.RESIDUAL_FLOOR * eigenvalues[0])
                .count();
        int zeros = eigenvalues.length - rank;
        if (zeros == 0 || 4 * zeros > rank || eigenvalues[rank - 1] < CLIFF * eigenvalues[rank]) {
            return eigenvalues.length;
        }
        warnings.accept("the matrix has rank " + rank + " of " + eigenvalues.length + ", as when a column is a sum or a"
                + " multiple of others; components are counted against the noise within that rank, so if the data has no"
                + " noise, the count is " + rank);
        return rank;
    }
}
