package pelorus.finder;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.FrontEnd;
import pelorus.frontend.calibration.Calibrator;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.pipeline.chain.ChainPlan;
import pelorus.pipeline.chain.PipelineKeys;

/** Measures each channel's gain, phase and delay from one distant source at a known angle. */
public final class ArrayCalibration {
    private ArrayCalibration() {}

    /** Reads all of a recording and 5 s of a live source, or else one frame. The input's warnings come first. */
    public static Calibrator.Result measure(DirectionFinder finder, double angleDeg, boolean oneFrame)
            throws IOException {
        return measure(finder, angleDeg, 0, oneFrame);
    }

    /** On an array that is no line, the angle is the azimuth. A line takes no elevation. */
    public static Calibrator.Result measure(
            DirectionFinder finder, double angleDeg, double elevationDeg, boolean oneFrame) throws IOException {
        // No estimator runs: the plan of the smallest one is only asked whether there is room.
        Settings raw = finder.settings()
                .with(ArrayKeys.CALIBRATION.name(), "")
                .with(ArrayKeys.REPAIR.name(), "false")
                .with(ArrayKeys.FRAME.name(), "all")
                .with(PipelineKeys.METHOD.name(), "map-dtft");
        try (SampleSource source = finder.open()) {
            ChainPlan plan = DirectionFinder.of(raw).plan(source.format());
            plan.requireRoom(0);
            if (plan.layout().isLine() && (angleDeg > 180 || elevationDeg != 0)) {
                throw new BadInputException(
                        "A line of sensors takes one --angle, from 0 to 180 degrees off its axis, where 90 is broadside.");
            }
            FrontEnd frontEnd = plan.frontEnds().create(raw, source.format());
            frontEnd.begin();
            List<String> warnings = new ArrayList<>(Excerpt.read(
                    source, finder.settings(), oneFrame, (samples, count) -> frontEnd.add(samples, 0, count)));
            Calibrator.Result result =
                    Calibrator.measure(plan.layout(), frontEnd.finish(), Vector3.towards(angleDeg, elevationDeg));
            warnings.addAll(result.warnings());
            return new Calibrator.Result(result.calibration(), result.fit(), warnings);
        }
    }
}
