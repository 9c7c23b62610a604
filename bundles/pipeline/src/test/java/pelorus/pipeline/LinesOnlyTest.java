package pelorus.pipeline;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import pelorus.api.Settings;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Sector;
import pelorus.pipeline.chain.ChainPlan;

/** Stages of earlier releases do not implement {@link AnyShape}. */
class LinesOnlyTest {
    private static final StreamFormat FORMAT = new StreamFormat(3, 100, false, Delivery.RECORDED);
    private static final List<Vector3> TRIANGLE = List.of(Vector3.ZERO, Vector3.X, Vector3.Y);

    @Test
    void anEarlierFrontEndIsOfferedNoOtherShape() {
        assertThatThrownBy(() ->
                        ChainPlan.layoutOf(Settings.EMPTY.with("array.circle", "0.05"), FORMAT, new Probe.Summing()))
                .hasMessageContaining("The front end was built for lines");
        assertThatThrownBy(() -> ChainPlan.layoutOf(Settings.EMPTY, FORMAT.withPoints(TRIANGLE), new Probe.Summing()))
                .hasMessageContaining("The front end was built for lines");
    }

    @Test
    void anEarlierEstimatorIsOfferedNoOtherShape() {
        Layout layout = new Layout(
                false, List.of(0, 1, 2), List.of(0.0, 1.0, 0.0), List.of(1.0), 1, Sector.CIRCLE, 25, 2, 1, TRIANGLE);

        assertThatThrownBy(() -> ChainPlan.of(
                        Settings.EMPTY, FORMAT, layout, new Probe.Summing(), List.of(new Probe.Echoing("1"))))
                .hasMessageContaining("The estimator of \"auto\" was built for lines");
    }
}
