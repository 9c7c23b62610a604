package pelorus.lab.study;

import java.util.Arrays;
import pelorus.lab.chart.Axis;
import pelorus.lab.chart.Axis.Scale;

/** What is measured over the runs, in the order of the CSV's columns. */
public enum Measure {
    RIGHT_COUNT("right_pct", "Right count", false),
    MEAN_COUNT("mean_count", "Mean count", false),
    RESOLVED("resolved_pct", "Right count, and each source found", false),
    CREDIBLE("credible_pct", "Marked credible", false),
    ANGLE_ERROR("angle_error_pct", "The paper's angle error", false),
    ANGLE_RMSE("angle_rmse_deg", "RMSE of the angle, where resolved", true),
    SIGMA_RMSE("sigma_rmse", "RMSE of σ", true),
    RELATIVE_SIGMA_RMSE("sigma_rmse_pct", "RMSE of σ, relative", true),
    NOISE_TO_SIGNAL("noise_to_signal", "Noise to signal, τ̄", false),
    AMPLITUDE_RMSE("amplitude_ml_rmse", "Cumulative RMSE of A₀", true),
    SHRUNK_AMPLITUDE_RMSE("amplitude_map_rmse", "Cumulative RMSE of Ā", true);

    /** A measure over the runs, and the ends of its 95% confidence interval. */
    record Summary(double value, double low, double high) {}

    private static final double Z_95 = 1.96;

    final String column;
    final String title;
    private final boolean rootMeanSquare;

    Measure(String column, String title, boolean rootMeanSquare) {
        this.column = column;
        this.title = title;
        this.rootMeanSquare = rootMeanSquare;
    }

    Axis axis() {
        return switch (this) {
            case RIGHT_COUNT, RESOLVED, CREDIBLE -> Axis.of("% of runs").between(-3, 103);
            case MEAN_COUNT -> Axis.of("sources", Scale.WHOLE);
            case ANGLE_ERROR -> Axis.of("% of 180°", Scale.LOG);
            case ANGLE_RMSE -> Axis.of("degrees", Scale.LOG);
            case RELATIVE_SIGMA_RMSE -> Axis.of("% of σ", Scale.LOG);
            case NOISE_TO_SIGNAL -> Axis.of("τ̄").between(-0.03, 1.03);
            case SIGMA_RMSE, AMPLITUDE_RMSE, SHRUNK_AMPLITUDE_RMSE -> Axis.of("RMSE", Scale.LOG);
        };
    }

    /**
     * The interval is Wilson's for a share of runs, and otherwise the normal one of the mean. Runs in which the measure has
     * no meaning are NaN, and are left out; with none left, the summary is NaN.
     */
    Summary over(double[] runs) {
        double[] values = Arrays.stream(runs)
                .filter(Double::isFinite)
                .map(value -> rootMeanSquare ? value * value : value)
                .toArray();
        double mean = Arrays.stream(values).average().orElse(Double.NaN);
        double weight = Z_95 * Z_95 / values.length;
        if (this == RIGHT_COUNT || this == RESOLVED || this == CREDIBLE) {
            double centre = mean + 50 * weight;
            double half = Math.sqrt(weight * mean * (100 - mean) + weight * weight * 2500);
            return new Summary(mean, (centre - half) / (1 + weight), (centre + half) / (1 + weight));
        }
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        double half = Math.sqrt(weight * squares / (values.length - 1));
        double low = Math.max(0, mean - half);
        return rootMeanSquare
                ? new Summary(Math.sqrt(mean), Math.sqrt(low), Math.sqrt(mean + half))
                : new Summary(mean, low, mean + half);
    }
}
