package pelorus.cli.locate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.station.Place;
import pelorus.api.station.Station;
import pelorus.cli.options.InputOptions;
import pelorus.cli.options.OptionValues;
import pelorus.cli.options.Subcommand;
import pelorus.cli.text.Text;
import pelorus.finder.DirectionFinder;
import pelorus.frontend.plan.SensorPositions;
import pelorus.locator.geometry.AxisSurvey;
import pelorus.protocol.keys.StationKeys;
import pelorus.support.settings.Configured;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.Quoted;
import pelorus.support.settings.Unit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = {
            "Finds a station's axis from a source at known places, and prints the settings for it.",
            "One place will do if station.side is set. Otherwise give two, in different directions."
        },
        footer = {
            "%nExamples:",
            "  pelorus survey --config roof.properties --at 48.1004,11.5012=gate.wav --at 48.0991,11.5020=barn.wav",
            "  pelorus survey --set station.position.m=0,0 --at 30,40=63.5 --at=-20,50=122"
        })
public final class SurveyCommand extends Subcommand {
    /** No bearing of a real array is taken to be more exact. */
    private static final double LEAST_STD_DEG = 1;

    @Option(
            names = "--at",
            paramLabel = "PLACE=FILE|DEG",
            required = true,
            description =
                    "Where the source stood, written as the station's position is, and a recording of it or its angle_deg; on an array that is no line, its azimuth_deg.")
    private List<String> sightings = new ArrayList<>();

    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    protected void run() throws IOException {
        Settings settings = input.settings();
        Place station = StationKeys.place(settings, StationKeys.Sensed.NOTHING)
                .orElseThrow(
                        () -> new BadInputException(
                                "The station's place is not known. Set station.position to LAT,LON, or station.position.m to X,Y."));
        List<AxisSurvey.Sighting> heard = new ArrayList<>();
        for (String text : sightings) {
            heard.add(sighting(text, station.geographic(), settings));
        }
        // An azimuth runs counter-clockwise, as an angle on a line's left does.
        Station.Side side = SensorPositions.isNoLine(settings) ? Station.Side.LEFT : StationKeys.SIDE.get(settings);
        AxisSurvey survey = AxisSurvey.of(station, side, heard);
        out().println(Text.format("station.axis = %.1f", Math.rint(10 * survey.axisDeg()) / 10 % 360));
        out().println(Text.format("station.axis.std = %.1f", survey.stdDeg()));
        if (survey.stdDeg() > 3 * LEAST_STD_DEG) {
            warn("the places disagree on the axis; check them, the spacing and station.side");
        }
    }

    private static AxisSurvey.Sighting sighting(String text, boolean geographic, Settings settings) throws IOException {
        String[] halves = text.split("=", 2);
        if (halves.length < 2) {
            throw new BadInputException(
                    "--at is " + Quoted.of(text) + ", but it must be PLACE=FILE or PLACE=DEG, such as 30,40=gate.wav.");
        }
        Place source = OptionValues.required("--at", halves[0], place -> StationKeys.place(place, geographic));
        boolean noLine = SensorPositions.isNoLine(settings);
        if (halves[1].matches("[-\\d.,]+ ?(°|deg)?")) {
            double deg = OptionValues.required("--at", halves[1], Parsers.number(Unit.DEGREES, 0, noLine ? 360 : 180));
            return new AxisSurvey.Sighting(source, deg, LEAST_STD_DEG);
        }
        Estimate found = DirectionFinder.of(Configured.under(
                        settings, "source.", "array.", "frontend.", "estimator.", "detect.", "memory."))
                .estimate(Path.of(halves[1]));
        if (found.count() != 1
                || !found.credible()
                || !found.sources().get(0).aliasesDeg().isEmpty()) {
            throw new BadInputException(halves[1]
                    + " does not hold one clear source. Record it alone, or give its angle in place of the file.");
        }
        Bearing bearing = found.sources().get(0);
        if (bearing.direction().isPresent() != noLine) {
            throw new BadInputException(halves[1] + " is from an array that is no line. Give its --points too.");
        }
        return new AxisSurvey.Sighting(source, bearing.bearingDeg(), Math.max(LEAST_STD_DEG, bearing.bearingStdDeg()));
    }
}
