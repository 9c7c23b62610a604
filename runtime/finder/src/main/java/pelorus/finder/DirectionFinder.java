package pelorus.finder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.estimate.Estimate;
import pelorus.api.estimate.EstimatorFactory;
import pelorus.api.report.Detection;
import pelorus.api.report.TrackEvent;
import pelorus.api.source.Delivery;
import pelorus.api.source.SampleSource;
import pelorus.api.source.SourceFactory;
import pelorus.api.source.StreamFormat;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.FrontEndFactory;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.frontend.plan.SensorPositions;
import pelorus.pipeline.chain.ChainPlan;
import pelorus.pipeline.chain.PipelineKeys;
import pelorus.pipeline.chain.SourceChoice;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.io.Failures;
import pelorus.support.settings.Catalog;
import pelorus.support.settings.Key;

/**
 * Counts and locates the sources that a line of sensors hears, with the stages that a gateway runs.
 *
 * <pre>{@code
 * DirectionFinder finder = DirectionFinder.builder().sensors(6).spacingM(0.1).rateHz(48_000).build();
 * Estimate estimate = finder.estimate(samples);
 * }</pre>
 *
 * <p>Samples are interleaved floats, with I before Q and a full scale of 1. Angles are in degrees from the array's axis:
 * 0 lies beyond the last sensor, and 90 is broadside. Settings or input that cannot work throw a {@link
 * BadInputException} that names cause and cure.
 *
 * <p>A finder holds nothing but its settings, so threads may share one and no call depends on an earlier one. For frame
 * after frame in fixed memory, use a {@link #stream()}.
 */
public final class DirectionFinder {
    private final Settings settings;

    private DirectionFinder(Settings settings) {
        this.settings = settings;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** A finder with the settings of a gateway. Keys that it has no use for are passed over. */
    public static DirectionFinder of(Settings settings) {
        return new DirectionFinder(settings);
    }

    public Settings settings() {
        return settings;
    }

    /** The sources in these samples, taken as one frame. The warnings include those about the channels. */
    public Estimate estimate(float[] samples) {
        try {
            return asOneFrame().estimate(new ArraySource(format(), samples));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The sources in a recording, taken as one frame. Several mono files are the channels, in order. */
    public Estimate estimate(Path... files) throws IOException {
        DirectionFinder finder = asOneFrame().reading(files);
        return finder.estimate(finder.open());
    }

    /** The sources behind a narrowband covariance. The settings must give the carrier, or the spacing in wavelengths. */
    public Estimate estimate(SampleCovariance covariance) {
        List<Detection> detections = new ArrayList<>();
        try {
            stream(format(covariance))
                    .listen(frame -> detections.add(frame.detection()))
                    .finish(covariance);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return withAllWarnings(detections.get(0));
    }

    /** A recording frame by frame, with its tracks. The result grows with the input, which a stream does not. */
    public Analysis analyze(Path... files) throws IOException {
        DirectionFinder finder = reading(files);
        return finder.analyze(finder.open());
    }

    /** A stream for the caller's own samples, in the {@link #format()} that the builder was told. */
    public FrameStream stream() {
        return stream(format());
    }

    public FrameStream stream(StreamFormat format) {
        return new FrameStream(plan(format));
    }

    /** Opens the input that the settings name, for one pass: a file that a gateway would loop is read once. */
    public SampleSource open() {
        try {
            return SourceChoice.of(settings, all(SourceFactory.class))
                    .open(settings.with(SharedKeys.LOOP.name(), "false"), SourceFactory.START);
        } catch (IOException away) {
            throw new BadInputException(Failures.reason(away), away);
        }
    }

    /** The array, the frame and the memory that a stream of this format would have. Nothing is allocated yet. */
    public ChainPlan plan(StreamFormat format) {
        return ChainPlan.of(settings, format, all(FrontEndFactory.class).get(0), all(EstimatorFactory.class));
    }

    /** The samples that the settings describe: I/Q if their type says so, or else if there is a carrier or wavelength. */
    public StreamFormat format() {
        Optional<Integer> channels = SourceKeys.RAW_CHANNELS.find(settings).or(() -> SensorPositions.listed(settings));
        if (channels.isEmpty() || !SourceKeys.RATE.isSet(settings)) {
            throw new BadInputException(
                    "Samples state neither their channels nor their rate. Give the builder sensors(...) and rateHz(...).");
        }
        return new StreamFormat(channels.get(), SourceKeys.RATE.get(settings), isComplex(settings), Delivery.PIPED);
    }

    /** The snapshots behind a covariance. Unless the settings give a rate, there is one a second. */
    public StreamFormat format(SampleCovariance covariance) {
        return new StreamFormat(
                covariance.size(), SourceKeys.RATE.find(settings).orElse(1.0), true, Delivery.RECORDED);
    }

    /** Whether these settings describe I/Q samples. */
    public static boolean isComplex(Settings settings) {
        return SourceKeys.RAW
                .find(settings)
                .map(type -> type.matches("(?i)(np\\.|numpy\\.|[<>=])?c.*"))
                .orElse(ArrayKeys.CARRIER.isSet(settings) || ArrayKeys.SPACING_WAVELENGTHS.isSet(settings));
    }

    private DirectionFinder asOneFrame() {
        return of(settings.with(ArrayKeys.FRAME.name(), "all"));
    }

    /** With no files, the input is the one that the settings name. */
    private DirectionFinder reading(Path... files) {
        List<String> names = Stream.of(files).map(Path::toString).toList();
        return names.isEmpty()
                ? this
                : of(settings.with(PipelineKeys.SOURCE_TYPE.name(), "file")
                        .with(SourceKeys.PATH.name(), SourceKeys.pathValue(names)));
    }

    private Estimate estimate(SampleSource source) throws IOException {
        return withAllWarnings(analyze(source).detections().get(0));
    }

    private static Estimate withAllWarnings(Detection detection) {
        Estimate found = detection.estimate();
        return new Estimate(
                found.method(),
                found.sources(),
                found.posterior(),
                found.noisePower(),
                found.noiseToSignal(),
                found.credible(),
                detection.warnings());
    }

    private Analysis analyze(SampleSource source) throws IOException {
        try (source) {
            if (source.format().delivery() == Delivery.LIVE) {
                throw new BadInputException("A device has no end to wait for. Feed it to a stream(...).");
            }
            List<Detection> detections = new ArrayList<>();
            List<TrackEvent> tracks = new ArrayList<>();
            FrameStream stream = stream(source.format())
                    .listen(frame -> detections.add(frame.detection()))
                    .listenForTracks(tracks::add);
            stream.addAll(source);
            List<String> notes = stream.finish();
            return new Analysis(detections, tracks, notes);
        }
    }

    private static <T> List<T> all(Class<T> service) {
        return ServiceLoader.load(service, DirectionFinder.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }

    /** Each method sets one key. A recording states its channels and its rate, and SigMF may state its array too. */
    public static final class Builder {
        private Settings settings = Settings.EMPTY;

        private Builder() {}

        /** Any key that {@code pelorus keys} lists for the input, the array, the methods or the tracks. */
        public Builder set(String key, String value) {
            settings = settings.with(key, value);
            return this;
        }

        /** The channels of the samples. */
        public Builder sensors(int count) {
            return set(SourceKeys.RAW_CHANNELS, count);
        }

        public Builder rateHz(double hz) {
            return set(SourceKeys.RATE, hz);
        }

        /** Between neighbouring sensors. */
        public Builder spacingM(double metres) {
            return set(ArrayKeys.SPACING, metres);
        }

        /** Each sensor's place along the axis, for uneven spacing. */
        public Builder positionsM(double... metres) {
            return set(
                    ArrayKeys.POSITIONS,
                    Arrays.stream(metres).mapToObj(Double::toString).collect(Collectors.joining(",")));
        }

        /** Each sensor's place, for an array of any shape. */
        public Builder pointsM(List<Vector3> points) {
            return set(
                    ArrayKeys.POINTS,
                    points.stream()
                            .map(point -> point.x() + "," + point.y() + "," + point.z())
                            .collect(Collectors.joining(";")));
        }

        /** An even ring, whose channels follow counter-clockwise from +x. */
        public Builder circleM(double radius) {
            return set(ArrayKeys.CIRCLE, radius);
        }

        /** For I/Q samples; the paper has 0.5. */
        public Builder spacingWavelengths(double wavelengths) {
            return set(ArrayKeys.SPACING_WAVELENGTHS, wavelengths);
        }

        /** The centre frequency of I/Q samples. */
        public Builder carrierHz(double hz) {
            return set(ArrayKeys.CARRIER, hz);
        }

        /** The default is 343, or the speed of light with a carrier. */
        public Builder speedMPerS(double speed) {
            return set(ArrayKeys.SPEED, speed);
        }

        /** The frequencies that are used; for I/Q, as offsets from the carrier. */
        public Builder bandHz(double low, double high) {
            return set(ArrayKeys.BAND, low + ":" + high);
        }

        /** The time behind one detection of a stream or an analysis. */
        public Builder frameS(double seconds) {
            return set(ArrayKeys.FRAME, seconds + "s");
        }

        /** {@code auto}, the default, or {@code map-dtft}, {@code map-music}, {@code map-pca}, {@code aic} or {@code mdl}. */
        public Builder method(String name) {
            return set(PipelineKeys.METHOD, name);
        }

        /** Refuses an unknown key or a bad value. */
        public DirectionFinder build() {
            return of(Catalog.checked(settings));
        }

        private Builder set(Key<?> key, Object value) {
            return set(key.name(), value.toString());
        }
    }
}
