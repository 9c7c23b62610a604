package pelorus.lab.scene;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import pelorus.api.Settings;
import pelorus.api.source.Delivery;
import pelorus.api.source.SampleSource;
import pelorus.api.source.StreamFormat;
import pelorus.numerics.kernel.PlainKernel;
import pelorus.simulator.Flaws;
import pelorus.simulator.Playback;
import pelorus.simulator.Scene;
import pelorus.simulator.field.SoundField;
import pelorus.simulator.random.SeededRandom;

/** A random scene, with its truth and the settings that a user would give. It is drawn already, so a later seed changes nothing. */
public final class DrawnScene implements Scene {
    private static final float PEAK = 0.5f;

    /** With this share of its usual power a source must be counted, and below the next it must not. */
    private static final double SOUNDING = 0.03;

    private static final double SILENT = 1e-5;

    final SceneFamily family;

    private final SoundField field;
    private final float[] samples;
    private final List<TrueSource> sources;
    private Optional<String> band = Optional.empty();
    private boolean miswired;

    DrawnScene(SceneFamily family, SoundField field, int length, List<TrueSource> sources) {
        this.family = family;
        this.field = field;
        this.sources = List.copyOf(sources);
        samples = field.render(length);
    }

    DrawnScene band(double lowHz, double highHz) {
        band = Optional.of((float) lowHz + ":" + (float) highHz);
        return this;
    }

    /** Swaps two channels that are far apart, or turns a third of the channels round. */
    DrawnScene miswire(SeededRandom random) {
        int sensors = field.array.sensors();
        boolean swap = random.chance(0.5);
        for (int fault = 0; fault < Math.max(1, sensors / 4); fault++) {
            int first = (1 + 3 * fault) % sensors;
            int second = (first + random.integer(2, Math.max(2, sensors / 2))) % sensors;
            for (int at = 0; at < samples.length; at += sensors) {
                float value = samples[at + first];
                samples[at + first] = swap ? samples[at + second] : -value;
                samples[at + second] = swap ? value : samples[at + second];
            }
        }
        miswired = true;
        return this;
    }

    /** Interleaved. */
    float[] samples() {
        return samples;
    }

    int length() {
        return samples.length / field.array.sensors();
    }

    /** The sources that must be counted in a stretch. */
    List<TrueSource> sounding(int start, int length) {
        return sources.stream()
                .filter(source -> source.activity(start, start + length) > SOUNDING)
                .toList();
    }

    boolean moves() {
        return sources.stream().anyMatch(source -> !source.direction(0).equals(source.direction(length())));
    }

    /** The first samples as one frame. */
    Take record(String kind, int length) {
        Settings settings =
                settings().with("frame.length", length < length() ? String.valueOf(Math.max(length, 1 << 12)) : "all");
        return new Take(kind, settings, format(), samples, List.of(frame(0, length)), miswired);
    }

    /** A run of up to so many frames, from anywhere. */
    Take frames(String kind, int length, int most, SeededRandom random) {
        int count = Math.min(most, length() / length);
        int first = random.integer(0, length() - count * length);
        List<Take.Frame> frames = IntStream.range(0, count)
                .mapToObj(index -> frame(first + index * length, length))
                .toList();
        return new Take(
                kind, settings().with("frame.length", String.valueOf(length)), format(), samples, frames, miswired);
    }

    private Take.Frame frame(int start, int length) {
        return new Take.Frame(
                start,
                length,
                sources.stream()
                        .filter(source -> source.activity(start, start + length) > SILENT)
                        .map(source ->
                                source.target(start, length, source.activity(start, start + length) > SOUNDING, field))
                        .toList());
    }

    /** Whether the channels are so mixed up that no direction fits. */
    boolean isMiswired() {
        return miswired;
    }

    public double speedMPerS() {
        return field.speedMPerS;
    }

    /** As LO:HI in hertz, where it is not the default. */
    public Optional<String> band() {
        return band;
    }

    /** Scaled so that nothing looks clipped. */
    @Override
    public SampleSource play(long seed) {
        double peak = IntStream.range(0, samples.length)
                .mapToDouble(at -> Math.abs(samples[at]))
                .max()
                .orElseThrow();
        float[] scaled = samples.clone();
        PlainKernel.scale(scaled, (float) (PEAK / (peak + Float.MIN_NORMAL)));
        return new Playback(format(), block -> scaled);
    }

    /** None is listed: they change with frequency and direction, which this cannot express. */
    @Override
    public Flaws flaws(long seed) {
        return new Flaws(List.of());
    }

    @Override
    public StreamFormat format() {
        return new StreamFormat(
                        field.array.sensors(),
                        field.rateHz,
                        false,
                        Delivery.RECORDED,
                        OptionalLong.of(length()),
                        OptionalDouble.empty(),
                        List.of())
                .withPoints(field.array.statedM());
    }

    /** With no repairs, since the networks must cope with a faulty channel that the front end has not found. */
    private Settings settings() {
        return Settings.EMPTY
                .with("frontend.repair", "false")
                .with("array.speed", String.valueOf(speedMPerS()))
                .with("frontend.band", band.orElse(""));
    }
}
