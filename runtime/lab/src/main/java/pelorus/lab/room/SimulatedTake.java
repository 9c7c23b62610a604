package pelorus.lab.room;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import pelorus.api.Settings;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.WidebandSpectra;
import pelorus.lab.random.Dice;

/** A simulated recording, with its truth and the settings that a user would give for it. */
public final class SimulatedTake {
    /** With this share of its usual power a source must be counted, and below the next it must not. */
    private static final double SOUNDING = 0.03;

    private static final double SILENT = 1e-5;

    private final SoundField field;
    private final float[] samples;
    private final List<TrueSource> sources;
    private Optional<String> band = Optional.empty();
    private boolean miswired;

    SimulatedTake(SoundField field, int length, List<TrueSource> sources) {
        this.field = field;
        this.sources = List.copyOf(sources);
        samples = field.render(length);
    }

    SimulatedTake band(double lowHz, double highHz) {
        band = Optional.of((float) lowHz + ":" + (float) highHz);
        return this;
    }

    /** Swaps two channels that are far apart, or turns a third of the channels round. */
    SimulatedTake miswire(Dice dice) {
        int sensors = field.line.sensors();
        boolean swap = dice.chance(0.5);
        for (int fault = 0; fault < Math.max(1, sensors / 4); fault++) {
            int first = (1 + 3 * fault) % sensors;
            int second = (first + dice.integer(2, Math.max(2, sensors / 2))) % sensors;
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
    public float[] samples() {
        return samples;
    }

    public int length() {
        return samples.length / field.line.sensors();
    }

    public List<TrueSource> sources() {
        return sources;
    }

    /** The sources that must be counted in a stretch. */
    public List<TrueSource> sounding(int start, int length) {
        return active(start, length, SOUNDING, Double.POSITIVE_INFINITY);
    }

    /** Those that may be counted there or not. */
    public List<TrueSource> faint(int start, int length) {
        return active(start, length, SILENT, SOUNDING);
    }

    private List<TrueSource> active(int start, int length, double above, double upTo) {
        return sources.stream()
                .filter(source -> source.activity(start, start + length) > above)
                .filter(source -> source.activity(start, start + length) <= upTo)
                .toList();
    }

    public boolean moves() {
        return sources.stream().anyMatch(source -> source.cosine(0) != source.cosine(length()));
    }

    /** A stretch as one frame. */
    public WidebandSpectra spectra(FrontEnd frontEnd, int start, int length) {
        frontEnd.begin();
        frontEnd.add(samples, start, length);
        return (WidebandSpectra) frontEnd.finish();
    }

    /** Whether the channels are so mixed up that no direction fits. */
    public boolean isMiswired() {
        return miswired;
    }

    public double speedMPerS() {
        return field.speedMPerS;
    }

    /** As LO:HI in hertz, where it is not the default. */
    public Optional<String> band() {
        return band;
    }

    public StreamFormat format() {
        return new StreamFormat(
                field.line.sensors(),
                field.rateHz,
                false,
                Delivery.RECORDED,
                OptionalLong.of(length()),
                OptionalDouble.empty(),
                Arrays.stream(field.line.statedM()).boxed().toList());
    }

    /** With no repairs, since the judge must cope with a faulty channel that the front end has not found. */
    public Settings settings() {
        return Settings.EMPTY
                .with("frontend.repair", "false")
                .with("array.speed", String.valueOf(speedMPerS()))
                .with("frontend.band", band.orElse(""));
    }
}
