package pelorus.lab.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import pelorus.finder.pca.PrincipalComponents;
import pelorus.lab.chart.Axis;
import pelorus.lab.chart.Chart;
import pelorus.lab.chart.FrameCharts;
import pelorus.lab.chart.Page;
import pelorus.lab.chart.Section;

/** The eigenvalues of a matrix in their order, with the count marked, and the posterior. */
public final class ScreePlot {
    /** Beyond the count. */
    private static final int NOISE_VALUES_SHOWN = 50;

    /** Rounding leaves zeros, which have no logarithm. */
    private static final double LEAST_SHARE = 1e-8;

    private static final int HEIGHT_PX = 360;

    private ScreePlot() {}

    public static Page of(PrincipalComponents found, String title, String summary) {
        int shown = Math.min(found.eigenvalues().size(), found.count() + NOISE_VALUES_SHOWN);
        List<Chart> charts = new ArrayList<>();
        Axis components = Axis.of("component", Axis.Scale.WHOLE).between(0, shown + 1.0);
        double[] ranks = IntStream.rangeClosed(1, shown).asDoubleStream().toArray();
        charts.add(new Chart("Eigenvalues", components, Axis.of("log10"), ranks)
                .add("counted", Chart.Pen.BLUE, Chart.Style.DOTS, logs(found, 0, found.count()))
                .add("noise", Chart.Pen.GREY, Chart.Style.DOTS, logs(found, found.count(), shown))
                .marking(found.count() + 0.5)
                .wide(HEIGHT_PX));
        if (!found.posterior().isEmpty()) {
            charts.add(FrameCharts.posterior(
                    found.posterior().stream().limit(shown).toList()));
        }
        Page.Tab tab = new Page.Tab("components", List.of(new Section("Scree plot", summary, charts)));
        return new Page(title, String.join("; ", found.warnings()), List.of(tab));
    }

    private static double[] logs(PrincipalComponents found, int from, int to) {
        List<Double> values = found.eigenvalues();
        return IntStream.range(0, to)
                .mapToDouble(rank ->
                        rank < from ? Double.NaN : Math.log10(Math.max(values.get(rank), LEAST_SHARE * values.get(0))))
                .toArray();
    }
}
