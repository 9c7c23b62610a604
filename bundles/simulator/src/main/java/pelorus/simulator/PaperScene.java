package pelorus.simulator;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import pelorus.api.source.Delivery;
import pelorus.api.source.SampleSource;
import pelorus.api.source.StreamFormat;
import pelorus.api.space.Vector3;

/**
 * The narrowband scene of Tran and Wang: Y = V A + Z, where each source fills its own share of the bins. The defaults
 * are the paper's. Set the knobs, then {@link #draw} from any number of threads.
 */
public final class PaperScene implements Scene {
    /** The carrier whose wavelength is one metre, so that positions in metres are in wavelengths too. */
    public static final double CARRIER_HZ = 299_792_458;

    /** What a source puts into its bins. All three have the same mean power. */
    public enum Signal {
        /** The paper's: equal amplitudes, which in time is one pulse. */
        PULSE,
        /** Independent complex Gaussian amplitudes. */
        NOISE,
        /** All power in the middle bin, with a random phase. */
        TONE
    }

    private List<Vector3> pointsWavelengths = evenPoints(100, 0.5);
    private int sources = 5;
    private int bins = 4096;
    private double snrDb;
    private double overlap;
    private double separationDeg;
    private double decay;
    private double[] givenAnglesDeg = {};
    private double[] levelsDb = {};
    private double driftDeg;
    private Signal signal = Signal.PULSE;
    private ArrayErrors errors = ArrayErrors.NONE;
    private RadioFlaws radioFlaws = RadioFlaws.NONE;
    private double scale = 1;
    private double rateHz = 16_384;
    private double carrierHz = CARRIER_HZ;
    private double wavelengthM = 1;
    private int frames = 1;

    /** Half a wave apart. As in the paper, the first is one step from the origin, where A has its phase. */
    public PaperScene sensors(int count) {
        return sensors(count, 0.5);
    }

    public PaperScene sensors(int count, double spacingWavelengths) {
        return pointsWavelengths(evenPoints(count, spacingWavelengths));
    }

    public PaperScene positionsWavelengths(double... positions) {
        return pointsWavelengths(Vector3.alongX(Arrays.stream(positions).boxed().toList()));
    }

    /** The sources lie in the x-y plane, and their angles are azimuths. */
    public PaperScene pointsWavelengths(List<Vector3> points) {
        pointsWavelengths = List.copyOf(points);
        return this;
    }

    public List<Vector3> pointsWavelengths() {
        return pointsWavelengths;
    }

    /** With none, the noise has σ² = 1. */
    public PaperScene sources(int count) {
        sources = count;
        givenAnglesDeg = new double[0];
        return this;
    }

    /** Sets the number of sources too. */
    public PaperScene anglesDeg(double... angles) {
        sources = angles.length;
        givenAnglesDeg = angles.clone();
        return this;
    }

    /** The step between sources, from 10°; by default 170° over their number, rounded down. */
    public PaperScene separationDeg(double stepDeg) {
        separationDeg = stepDeg;
        return this;
    }

    /** The bins, and so the samples, of a frame. */
    public PaperScene bins(int count) {
        bins = count;
        return this;
    }

    /** The strongest source's power over the noise left after the array's gain. */
    public PaperScene snrDb(double db) {
        snrDb = db;
        return this;
    }

    /** The share of its bins that a source has in common with the next, from 0 to 1. */
    public PaperScene overlap(double share) {
        overlap = share;
        return this;
    }

    /** Source k of K has the amplitude 1 − decay · k / K. */
    public PaperScene decay(double share) {
        decay = share;
        return this;
    }

    /** A further level for each source, on top of the decay. */
    public PaperScene levelsDb(double... levels) {
        levelsDb = levels.clone();
        return this;
    }

    /** How far every source moves from one frame to the next. */
    public PaperScene driftDeg(double perFrame) {
        driftDeg = perFrame;
        return this;
    }

    public PaperScene signal(Signal kind) {
        signal = kind;
        return this;
    }

    public PaperScene errors(ArrayErrors arrayErrors) {
        errors = arrayErrors;
        return this;
    }

    /** Those beyond the {@link #errors}, whose echoes are the prompt reflections. */
    public PaperScene radioFlaws(RadioFlaws flaws) {
        radioFlaws = flaws;
        return this;
    }

    /** A factor on the samples, which the true amplitudes and σ² follow. */
    public PaperScene scale(double factor) {
        scale = factor;
        return this;
    }

    public PaperScene rateHz(double hz) {
        rateHz = hz;
        return this;
    }

    /** Only for what {@link #format} states, which is the carrier and the positions in metres. */
    public PaperScene carrier(double hz, double speedMPerS) {
        carrierHz = hz;
        wavelengthM = speedMPerS / hz;
        return this;
    }

    /** How many frames {@link #play} gives. */
    public PaperScene frames(int count) {
        frames = count;
        return this;
    }

    public PaperFrame draw(long seed) {
        return draw(seed, 0);
    }

    /** The frames of one seed share the array's flaws and the echoes, and differ in noise and signals. */
    public PaperFrame draw(long seed, long frame) {
        float[][] amplitudes = new float[sources][];
        for (int k = 0; k < sources; k++) {
            amplitudes[k] = band(k).amplitudes(signal, bins, Seeds.SIGNAL.of(seed + ((long) k << 48), frame));
        }
        double[] angles = trueAnglesDeg(frame);
        List<Transmission> sent = IntStream.range(0, sources)
                .mapToObj(k -> new Transmission(Vector3.towards(angles[k], 0), Vector3.ZERO, amplitudes[k]))
                .toList();
        RadioFlaws all = radioFlaws.withPromptPaths(errors.echoes(), Math.pow(10, errors.echoDb() / 10));
        float[] samples =
                new RadioMixer(pointsWavelengths, flaws(seed), all, bins, seed).mix(sent, noisePower() * bins, frame);
        return new PaperFrame(pointsWavelengths.size(), bins, samples, angles, amplitudes, noisePower());
    }

    public double[] trueAnglesDeg(long frame) {
        double stepDeg = separationDeg > 0 ? separationDeg : Math.floor(170.0 / sources);
        return IntStream.range(0, sources)
                .mapToDouble(k -> (givenAnglesDeg.length > 0 ? givenAnglesDeg[k] : 10 + k * stepDeg) + driftDeg * frame)
                .toArray();
    }

    /** The mean square of source k at one sensor. */
    public double sourcePower(int k) {
        return band(k).power();
    }

    /** σ²: per sensor and bin, for an FFT divided by its length. */
    public double noisePower() {
        OptionalDouble strongest =
                IntStream.range(0, sources).mapToDouble(this::sourcePower).max();
        return strongest.isEmpty()
                ? scale * scale
                : pointsWavelengths.size() * strongest.getAsDouble() / bins / Math.pow(10, snrDb / 10);
    }

    public int frameSamples() {
        return bins;
    }

    @Override
    public StreamFormat format() {

        return new StreamFormat(
                        pointsWavelengths.size(),
                        rateHz,
                        true,
                        Delivery.RECORDED,
                        OptionalLong.of((long) frames * bins),
                        OptionalDouble.of(carrierHz),
                        List.of())
                .withPoints(pointsWavelengths.stream()
                        .map(point -> point.times(wavelengthM))
                        .toList());
    }

    @Override
    public SampleSource play(long seed) {
        return new Playback(format(), frame -> draw(seed, frame).samples());
    }

    @Override
    public Flaws flaws(long seed) {
        return errors.draw(pointsWavelengths.size(), seed);
    }

    private Band band(int k) {
        int width = bins / sources;
        int first = k * (int) Math.ceil((1 - overlap) * width - 1e-9);
        double level = k < levelsDb.length ? Math.pow(10, levelsDb[k] / 20) : 1;
        return new Band(first, Math.min(bins, first + width + 1), scale * level * (1 - decay * k / sources));
    }

    private static List<Vector3> evenPoints(int count, double spacing) {
        return Vector3.alongX(
                IntStream.rangeClosed(1, count).mapToObj(d -> d * spacing).toList());
    }
}
