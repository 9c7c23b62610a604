package pelorus.tracker;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.Settings;
import pelorus.api.station.Place;
import pelorus.protocol.keys.StationKeys;
import pelorus.protocol.messages.PartWarnings;
import pelorus.support.io.Failures;
import pelorus.support.io.TextLines;
import pelorus.support.io.Threads;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/** Follows gpsd's position and true heading. The course over ground is no heading, and is not used. */
final class Gpsd implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Gpsd.class);
    private static final int USUAL_PORT = 2947;
    private static final Duration STALE = Duration.ofSeconds(10);
    private static final Duration RETRY = Duration.ofSeconds(1);

    /** A receiver reports about once a second, so nothing is missed before this time has passed. */
    static final Duration GRACE = Duration.ofSeconds(3);

    private record Reading<T>(T value, long nanos) {}

    private final Settings settings;
    private final InetSocketAddress address;
    private final PartWarnings warnings;
    private final long warnFromNanos;
    private final Thread thread = Threads.daemon("gpsd", () -> Threads.untilInterrupted(this::follow));
    private volatile @Nullable Reading<Place> place;
    private volatile @Nullable Reading<Double> headingDeg;
    private @Nullable Reading<Double> magneticDeg;
    private @Nullable Reading<String> lastReport;
    private String lastFault = "none has come yet";

    private Gpsd(Settings settings, PartWarnings warnings, Duration grace) {
        this.settings = settings;
        this.warnings = warnings;
        address = TrackerKeys.GPSD.get(settings);
        warnFromNanos = System.nanoTime() + grace.toNanos();
    }

    static Gpsd start(Settings settings, PartWarnings warnings, Duration grace) {
        Gpsd gpsd = new Gpsd(settings, warnings, grace);
        gpsd.thread.start();
        return gpsd;
    }

    StationKeys.Sensed sensed() {
        return new StationKeys.Sensed(fresh(place), fresh(headingDeg));
    }

    private static <T> Optional<T> fresh(@Nullable Reading<T> reading) {
        return Optional.ofNullable(reading)
                .filter(last -> System.nanoTime() - last.nanos() < STALE.toNanos())
                .map(Reading::value);
    }

    private void follow() throws InterruptedException {
        while (true) {
            // A channel, since an interrupt ends its reads.
            try (SocketChannel channel = SocketChannel.open();
                    Socket socket = channel.socket()) {
                socket.connect(
                        new InetSocketAddress(
                                address.getHostString(), address.getPort() == 0 ? USUAL_PORT : address.getPort()),
                        (int) STALE.toMillis());
                socket.setSoTimeout((int) STALE.toMillis());
                socket.getOutputStream().write("?WATCH={\"enable\":true,\"json\":true};\n".getBytes(US_ASCII));
                read(new TextLines(socket.getInputStream()));
            } catch (IOException e) {
                lastFault = Failures.reason(e);
            }
            Thread.sleep(RETRY.toMillis());
            warn();
        }
    }

    private void warn() {
        if (System.nanoTime() - warnFromNanos > 0) {
            warnings.raise(lacks().stream()
                    .map(lack -> "Tracks have no station, since gpsd gives " + lack)
                    .toList());
        }
    }

    private List<String> lacks() {
        if (fresh(lastReport).isEmpty()) {
            return List.of("no reports: " + lastFault + ". Check it and station.gpsd.");
        }
        List<String> lacks = new ArrayList<>();
        if (StationKeys.isGpsd(StationKeys.POSITION, settings) && fresh(place).isEmpty()) {
            lacks.add("no fix. Check the receiver's antenna, or set station.position to LAT,LON.");
        }
        if (StationKeys.isGpsd(StationKeys.AXIS, settings) && fresh(headingDeg).isEmpty()) {
            lacks.add((fresh(magneticDeg).isPresent() ? "a magnetic heading but " : "")
                    + "no true heading. Have the sensor send NMEA's HDT, or set station.axis to a number.");
        }
        return lacks;
    }

    private void read(TextLines reports) throws IOException {
        for (Optional<String> line = reports.next(); line.isPresent(); line = reports.next()) {
            take(line.get());
            warn();
        }
        throw new EOFException("it hung up");
    }

    private void take(String line) {
        try {
            JsonValue report = Json.parse(line);
            String kind = report.get("class").text().orElse("");
            if (kind.equals("TPV") || kind.equals("ATT")) {
                lastReport = new Reading<>(kind, System.nanoTime());
            }
            Optional<Double> latitude = report.get("lat").number().filter(deg -> Math.abs(deg) < 90);
            Optional<Double> longitude = report.get("lon").number().filter(deg -> Math.abs(deg) <= 180);
            if (kind.equals("TPV")
                    && report.get("mode").integer().orElse(0L) >= 2
                    && latitude.isPresent()
                    && longitude.isPresent()) {
                place = new Reading<>(new Place(longitude.get(), latitude.get(), true), System.nanoTime());
            } else if (kind.equals("ATT")) {
                report.get("heading")
                        .number()
                        .filter(deg -> Math.abs(deg) <= 360)
                        .ifPresent(deg -> headingDeg = new Reading<>(deg, System.nanoTime()));
                report.get("mheading").number().ifPresent(deg -> magneticDeg = new Reading<>(deg, System.nanoTime()));
            }
        } catch (IOException cutOff) {
            LOG.debug("Skipped a report of gpsd.", cutOff);
        }
    }

    @Override
    public void close() {
        thread.interrupt();
        Threads.untilInterrupted(() -> thread.join(RETRY.toMillis()));
    }
}
