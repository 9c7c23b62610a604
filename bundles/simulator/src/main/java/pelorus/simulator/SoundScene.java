package pelorus.simulator;

import java.util.ArrayList;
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
 * Plane waves of sound that reach each microphone with their true delay, in white noise. It starts as one second of
 * noise alone at −50 dB, on 8 microphones 4 cm apart, at 16 kHz.
 */
public final class SoundScene implements Scene {
    private final List<Emitter> emitters = new ArrayList<>();
    private List<Vector3> pointsM = evenPoints(8, 0.04);
    private double rateHz = 16_000;
    private double speedMPerS = 343;
    private double durationS = 1;
    private double noiseDb = -50;
    private OptionalDouble snrDb = OptionalDouble.empty();
    private ArrayErrors errors = ArrayErrors.NONE;
    private Surroundings surroundings = Surroundings.NONE;

    /** Half a minute in which up to three sources appear, move and leave, with silence at both ends. */
    public static SoundScene demo() {
        return new SoundScene()
                .durationS(30)
                .add(Emitter.at(60, new Sound.Speech(120)).during(1, 18))
                .add(Emitter.at(140, new Sound.Noise(400, 6000))
                        .withPowerDb(-30)
                        .movingTo(100)
                        .during(6, 24))
                .add(Emitter.at(30, new Sound.Speech(210)).movingTo(45).during(13, 28));
    }

    /** The same length on a ring of six microphones, round which one talker walks once while two sources come and go. */
    public static SoundScene ring() {
        return new SoundScene()
                .durationS(30)
                .pointsM(IntStream.range(0, 6)
                        .mapToObj(d -> Vector3.towards(60 * d, 0).times(0.0463))
                        .toList())
                .add(Emitter.at(300, new Sound.Speech(120))
                        .movingTo(660)
                        .raisedBy(20)
                        .during(1, 28))
                .add(Emitter.at(220, new Sound.Noise(400, 6000))
                        .withPowerDb(-30)
                        .raisedBy(10)
                        .during(4, 15))
                .add(Emitter.at(45, new Sound.Speech(210)).raisedBy(35).during(15, 27));
    }

    public SoundScene sensors(int count, double spacingM) {
        return pointsM(evenPoints(count, spacingM));
    }

    public SoundScene positionsM(double... positions) {
        return pointsM(Vector3.alongX(Arrays.stream(positions).boxed().toList()));
    }

    public SoundScene pointsM(List<Vector3> points) {
        pointsM = List.copyOf(points);
        return this;
    }

    public SoundScene rateHz(double hz) {
        rateHz = hz;
        return this;
    }

    public SoundScene speedMPerS(double speed) {
        speedMPerS = speed;
        return this;
    }

    public double speedMPerS() {
        return speedMPerS;
    }

    public SoundScene durationS(double seconds) {
        durationS = seconds;
        return this;
    }

    /** The noise's mean square at one sensor, over all frequencies. */
    public SoundScene noiseDb(double db) {
        noiseDb = db;
        snrDb = OptionalDouble.empty();
        return this;
    }

    /** Sets the noise by the paper's SNR of the strongest source, over all frequencies: 10 log D above one sensor's. */
    public SoundScene snrDb(double db) {
        snrDb = OptionalDouble.of(db);
        return this;
    }

    public SoundScene add(Emitter emitter) {
        emitters.add(emitter);
        return this;
    }

    public SoundScene errors(ArrayErrors arrayErrors) {
        errors = arrayErrors;
        return this;
    }

    ArrayErrors errors() {
        return errors;
    }

    public SoundScene surroundings(Surroundings place) {
        surroundings = place;
        return this;
    }

    Surroundings surroundings() {
        return surroundings;
    }

    /** The emitters. One that moves and has no end of its own arrives at the end of the scene. */
    public List<Emitter> emitters() {
        return emitters.stream()
                .map(e -> e.fromDeg() != e.toDeg() && Double.isInfinite(e.endS()) ? e.during(e.startS(), durationS) : e)
                .toList();
    }

    /** The angles of the sources that are on, in rising order. */
    public double[] trueAnglesDeg(double timeS) {
        return emitters().stream()
                .filter(emitter -> emitter.isOnAt(timeS))
                .mapToDouble(emitter -> emitter.angleDegAt(timeS))
                .sorted()
                .toArray();
    }

    public double noiseMeanSquare() {
        OptionalDouble strongestDb =
                emitters.stream().mapToDouble(Emitter::powerDb).max();
        return snrDb.isPresent() && strongestDb.isPresent()
                ? pointsM.size() * Math.pow(10, (strongestDb.getAsDouble() - snrDb.getAsDouble()) / 10)
                : Math.pow(10, noiseDb / 10);
    }

    /** How much too early a channel with this flaw hears everything. */
    public double leadS(Flaws.Channel channel) {
        double lengthM = Vector3.span(pointsM);
        // The sensors of a ring are about π times as far apart as those of a line as long.
        double spacingM = (format().positionsM().isEmpty() ? Math.PI : 1) * lengthM / Math.max(1, pointsM.size() - 1);
        return channel.phaseRad() / Math.PI * spacingM / speedMPerS;
    }

    /** The whole scene, interleaved. */
    public float[] samples(long seed) {
        return whole(new SoundMixer(this, seed, k -> true, Math.sqrt(noiseMeanSquare())));
    }

    /** One emitter's part of {@link #samples}, with no noise: what a separation should recover. */
    public float[] samplesOf(int emitter, long seed) {
        return whole(new SoundMixer(this, seed, k -> k == emitter, 0));
    }

    @Override
    public StreamFormat format() {
        return new StreamFormat(
                        pointsM.size(),
                        rateHz,
                        false,
                        Delivery.RECORDED,
                        OptionalLong.of(Math.round(durationS * rateHz)),
                        OptionalDouble.empty(),
                        List.of())
                .withPoints(pointsM);
    }

    @Override
    public SampleSource play(long seed) {
        return new Playback(format(), new SoundMixer(this, seed, k -> true, Math.sqrt(noiseMeanSquare())));
    }

    @Override
    public Flaws flaws(long seed) {
        return errors.draw(pointsM.size(), seed);
    }

    private float[] whole(SoundMixer mixer) {
        float[] samples = new float[Math.toIntExact(format().lengthSamples().orElseThrow() * pointsM.size())];
        new Playback(format(), mixer).read(samples, 0, samples.length / pointsM.size());
        return samples;
    }

    private static List<Vector3> evenPoints(int count, double spacingM) {
        return Vector3.alongX(
                IntStream.range(0, count).mapToObj(d -> d * spacingM).toList());
    }
}
