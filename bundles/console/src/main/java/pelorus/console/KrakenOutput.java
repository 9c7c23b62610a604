package pelorus.console;

import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pelorus.api.estimate.Bearing;
import pelorus.api.report.Detection;
import pelorus.api.station.Place;
import pelorus.api.station.Station;

/**
 * The last frame in the two forms of a KrakenSDR, whose angles run anticlockwise from a heading. For a line that heading is
 * broadside, on the left of the axis, and for any other array +x. Readers drop a station that leaves anything out, so silence has a confidence of 0.
 */
record KrakenOutput(
        String gateway,
        Optional<Station> station,
        Optional<Detection> detection,
        double carrierHz,
        Instant now,
        boolean line) {
    private static final double LEAST_LOBE_DEG = 5;

    /** {@code /DOA_value.html}. */
    String csv() {
        double[] spectrum = IntStream.range(0, 360).mapToDouble(this::levelDb).toArray();
        double leastDb = Arrays.stream(spectrum).min().orElseThrow();
        String levels = Arrays.stream(spectrum)
                .mapToObj(db -> String.format(Locale.ROOT, "%.2f", db - leastDb))
                .collect(Collectors.joining(", "));
        return String.format(
                Locale.ROOT,
                "%d, %d, %.2f, %.1f, %.0f, %s, 0, %s, %.6f, %.6f, %.1f, %<.1f, GPS, R, R, R, R, %s \n",
                timeMs(),
                (360 - thetaDeg()) % 360,
                confidenceDb(),
                powerDb(),
                carrierHz,
                line ? "ULA" : "Custom",
                gateway,
                place().y(),
                place().x(),
                headingDeg(),
                levels);
    }

    /** {@code /doa.xml}. A gateway's id holds nothing that XML would need escaped. */
    String xml() {
        return String.format(
                Locale.ROOT,
                """
                <DATA><STATION_ID>%s</STATION_ID><TIME>%d</TIME><FREQUENCY>%.6f</FREQUENCY>\
                <LOCATION><LATITUDE>%.7f</LATITUDE><LONGITUDE>%.7f</LONGITUDE><HEADING>%.1f</HEADING></LOCATION>\
                <DOA>%d</DOA><PWR>%.1f</PWR><CONF>%d</CONF></DATA>
                """,
                gateway,
                timeMs(),
                carrierHz / 1e6,
                place().y(),
                place().x(),
                headingDeg(),
                thetaDeg(),
                powerDb() + 100,
                Math.round(100 * confidenceDb()));
    }

    /** Both forms have one field for the bearing, and {@code /doa.xml} has no spectrum to show its mirror image. */
    List<String> warnings() {
        return line && place().geographic() && station.orElseThrow().side() == Station.Side.BOTH
                ? List.of("The KrakenSDR outputs name only the bearing on the left of the axis, which is wrong for a"
                        + " source on the right. Set station.side to left or right.")
                : List.of();
    }

    /** A bearing with no place to start from would mislead a map. */
    private List<Bearing> sources() {
        return detection
                .filter(frame -> frame.estimate().credible() && place().geographic())
                .map(frame -> frame.estimate().sources())
                .orElse(List.of());
    }

    private Optional<Bearing> strongest() {
        return sources().stream().max(Comparator.comparingDouble(Bearing::powerDb));
    }

    private List<Double> thetasDeg(Bearing source) {
        return station.orElseThrow().facing(source.direction()).azimuthsDeg(source.bearingDeg()).stream()
                .map(azimuthDeg -> (headingDeg() - azimuthDeg + 360) % 360)
                .toList();
    }

    private long thetaDeg() {
        return strongest()
                .map(source -> Math.round(thetasDeg(source).get(0)) % 360)
                .orElse(0L);
    }

    /** A lobe for each source and mirror, as the app's grid needs. */
    private double levelDb(int thetaDeg) {
        double power = 1;
        for (Bearing source : sources()) {
            for (double peakDeg : thetasDeg(source)) {
                double widths =
                        Math.IEEEremainder(thetaDeg - peakDeg, 360) / Math.max(LEAST_LOBE_DEG, source.bearingStdDeg());
                power += Math.pow(10, source.snrDb() / 10) * Math.exp(-widths * widths / 2);
            }
        }
        return 10 * Math.log10(power);
    }

    private double confidenceDb() {
        return strongest().map(source -> Math.max(1, source.snrDb())).orElse(0.0);
    }

    private double powerDb() {
        return strongest().map(source -> Math.max(-100, source.powerDb())).orElse(-100.0);
    }

    private Place place() {
        return station.map(Station::place).filter(Place::geographic).orElse(new Place(0, 0, false));
    }

    private double headingDeg() {
        return station.map(own -> (own.axisDeg() + (line ? 270 : 0)) % 360).orElse(0.0);
    }

    private long timeMs() {
        return detection.flatMap(frame -> frame.stamp().time()).orElse(now).toEpochMilli();
    }
}
