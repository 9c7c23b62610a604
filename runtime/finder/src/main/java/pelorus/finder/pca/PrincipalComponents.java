package pelorus.finder.pca;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The components of a matrix. A row x is about mean + scale · Σ score · component. Where the data {@link #isComplex}, each
 * number of a row, a component or the scores is a pair, real part first. A row holds the {@link #columns} that were used.
 */
public final class PrincipalComponents {
    private final String method;
    private final long rows;
    private final Scaling scaling;

    private final Count count;
    private final List<String> warnings;

    /** Complex pairs, one component after the other. */
    private final float[] vectors;

    PrincipalComponents(
            String method, long rows, Scaling scaling, Count count, float[] vectors, List<String> warnings) {

        this.method = method;
        this.rows = rows;
        this.scaling = scaling;

        this.count = count;
        this.vectors = vectors;
        this.warnings = List.copyOf(warnings);
        IntStream.range(0, count()).forEach(this::normalise);
    }

    /** To a length of 1, with the largest element real and positive, so that equal data gives equal components. */
    private void normalise(int component) {
        int from = 2 * component * scaling.size();
        int to = from + 2 * scaling.size();
        int largest = from;
        double squares = 0;
        for (int at = from; at < to; at += 2) {
            squares += size(at) * size(at);
            largest = size(at) > size(largest) ? at : largest;
        }
        double factorRe = vectors[largest] / size(largest) / Math.sqrt(squares);
        double factorIm = -vectors[largest + 1] / size(largest) / Math.sqrt(squares);
        for (int at = from; at < to; at += 2) {
            float re = vectors[at];
            vectors[at] = (float) (re * factorRe - vectors[at + 1] * factorIm);
            vectors[at + 1] = (float) (re * factorIm + vectors[at + 1] * factorRe);
        }
    }

    private double size(int at) {
        return Math.hypot(vectors[at], vectors[at + 1]);
    }

    public String method() {
        return method;
    }

    /** The observations. */
    public long rows() {
        return rows;
    }

    /** The numbers of the columns that were used, from 0: all but the constant and the repeated ones. */
    public List<Integer> columns() {
        return IntStream.range(0, scaling.size()).mapToObj(scaling::column).toList();
    }

    public boolean isComplex() {
        return scaling.isComplex();
    }

    public int count() {
        return count.count();
    }

    /** The probability of each count from 0; empty for {@code aic} and {@code mdl}. */
    public List<Double> posterior() {
        return count.posterior();
    }

    /** Of one cell, once it is scaled. */
    public double noiseVariance() {
        return count.noiseVariance();
    }

    /** Those of the sample covariance, the largest first, without the zeros that too few rows leave. */
    public List<Double> eigenvalues() {
        return count.eigenvalues();
    }

    /** The paper's 1 − τ̄ for each component: the share of its scores that is signal. */
    public List<Double> shrinkage() {
        return count.shrinkage();
    }

    public List<String> warnings() {
        return warnings;
    }

    /** A row of zeros unless the columns were centred. */
    public double[] mean() {
        return IntStream.range(0, scaling.parts() * scaling.size())
                .mapToDouble(at -> scaling.mean(at / scaling.parts(), at % scaling.parts()))
                .toArray();
    }

    /** A real number for each column, which is 1 unless they were standardised. */
    public double[] scale() {
        return IntStream.range(0, scaling.size()).mapToDouble(scaling::scale).toArray();
    }

    /** A unit eigenvector of the covariance, for a rank below the count. */
    public double[] component(int rank) {
        return IntStream.range(0, scaling.parts() * scaling.size())
                .mapToDouble(at -> vectors[2 * rank * scaling.size() + 2 * at / scaling.parts()])
                .toArray();
    }

    /** A row's coordinate along each component. */
    public double[] scores(double[] row) {
        int parts = scaling.parts();
        if (row.length != parts * scaling.size()) {
            throw new IllegalArgumentException(
                    "A row has " + parts * scaling.size() + " numbers, not " + row.length + ".");
        }
        double[] scores = new double[parts * count()];
        for (int index = 0; index < scaling.size(); index++) {
            double re = (row[parts * index] - scaling.mean(index, 0)) / scaling.scale(index);
            double im = parts == 1 ? 0 : (row[2 * index + 1] - scaling.mean(index, 1)) / scaling.scale(index);
            for (int rank = 0; rank < count(); rank++) {
                addProduct(scores, rank, re, im, rank * scaling.size() + index, -1);
            }
        }
        return scores;
    }

    /** The row that these scores stand for, each shrunk: the paper's MAP reconstruction. */
    public double[] denoised(double[] scores) {
        int parts = scaling.parts();
        double[] row = mean();
        for (int rank = 0; rank < count(); rank++) {
            double re = shrinkage().get(rank) * scores[parts * rank];
            double im = parts == 1 ? 0 : shrinkage().get(rank) * scores[2 * rank + 1];
            for (int index = 0; index < scaling.size(); index++) {
                double scale = scaling.scale(index);
                addProduct(row, index, scale * re, scale * im, rank * scaling.size() + index, 1);
            }
        }
        return row;
    }

    /** Adds a number times an element of the components, or times its conjugate for a sign of −1. */
    private void addProduct(double[] sums, int index, double re, double im, int element, int sign) {
        double elementIm = sign * (double) vectors[2 * element + 1];
        sums[scaling.parts() * index] += re * vectors[2 * element] - im * elementIm;
        if (isComplex()) {
            sums[2 * index + 1] += re * elementIm + im * vectors[2 * element];
        }
    }

    @Override
    public String toString() {
        return count() + " components by " + method + ", noise variance " + (float) noiseVariance();
    }
}
