package pelorus.lab.scene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import pelorus.api.Settings;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.api.space.Vector3;
import pelorus.estimator.array.Aperture;
import pelorus.estimator.array.DirectionGrid;
import pelorus.frontend.FftFrontEnds;
import pelorus.lab.scene.RandomRadioFlaws.Grade;
import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.Steering;
import pelorus.numerics.kernel.PlainKernel;
import pelorus.simulator.PaperScene;
import pelorus.simulator.RadioFlaws;
import pelorus.simulator.RadioMixer;
import pelorus.simulator.Transmission;
import pelorus.simulator.random.SeededRandom;

/** One seeded frame from the whole range of arrays, sources and flaws that {@code auto} is trained for. */
public final class RandomRadioScene {
    private static final int MOST_SOURCES = 10;
    private static final int MOST_VALUES = 1 << 17;

    /** A scene is faint up to this far above the detection limit. */
    private static final double FAINT_HEADROOM_DB = 8;

    /** So many of the arrays are lines. */
    private static final double LINES = 0.68;

    private final Grade grade;

    /** In wavelengths. */
    private final List<Vector3> points;

    private final Aperture aperture;
    private final double beamwidth;
    private final int samples;
    private final List<Transmission> sources = new ArrayList<>();
    private final SeededRandom random;
    private final Map<String, String> settings = new HashMap<>();
    private final RadioMixer mixer;

    /** About the least SNR at which a source is detected, and the SNR of the strongest source. */
    private final double faintDb;

    private final double topDb;
    /** As in the paper: more sources, in bands side by side, on an array with no flaw but those of its channels. */
    private final boolean textbook;

    private final boolean coherent;

    private double reach = 1;
    private boolean pulse;
    private int width;

    private RandomRadioScene(long seed) {
        random = new SeededRandom(seed);
        grade = random.chance(0.5) ? Grade.FIELD : random.chance(0.45) ? Grade.PERFECT : Grade.CALIBRATED;
        textbook = grade != Grade.FIELD && random.chance(0.3);
        points = textbook || random.chance(LINES)
                ? drawLine()
                : ArrayShapes.scaled(ArrayShapes.other(random), random.uniform(0.2, 0.5));
        int sensors = points.size();
        settings.put("array.carrier", String.valueOf(PaperScene.CARRIER_HZ));
        aperture = Aperture.of(new FftFrontEnds().layout(new Settings(settings), format()));
        beamwidth = aperture.beamwidth();
        samples = drawSamples(sensors);
        faintDb = 10 * Math.log10(5 / Math.sqrt(samples));
        topDb = faintDb + drawHeadroomDb();
        int count = drawCount(sensors);
        // More coherent sources than this have more parameters than their one signature has values.
        boolean identifiable = grade == Grade.PERFECT
                ? (2 + aperture.parameters()) * count < 2 * sensors
                : (1 + aperture.parameters()) * count <= sensors;
        coherent = identifiable && random.chance(grade == Grade.FIELD ? 0.015 : 0.4);
        drawSources(drawDirections(count));
        double toleranceFactor = random.chance(0.15) ? random.logUniform(0.3, 3) : 1;
        settings.put("estimator.tolerance.gain.db", String.valueOf(toleranceFactor));
        settings.put("estimator.tolerance.phase.deg", String.valueOf(10 * toleranceFactor));
        // The networks must cope with a faulty channel that the front end has not found.
        settings.put("frontend.repair", "false");
        settings.put("frontend.subchannels", "off");
        settings.put("frame.length", String.valueOf(samples));
        RandomRadioFlaws randomFlaws = new RandomRadioFlaws(random, grade, toleranceFactor);
        RadioFlaws flaws =
                textbook ? RadioFlaws.NONE : randomFlaws.flaws(samples, beamwidth, (double) width / samples, !pulse);
        mixer = new RadioMixer(points, randomFlaws.channels(sensors), flaws, samples, seed);
    }

    public static Take take(long seed) {
        RandomRadioScene scene = new RandomRadioScene(seed);
        List<Take.Target> targets =
                IntStream.range(0, scene.sources.size()).mapToObj(scene::target).toList();
        return new Take(
                scene.grade.name().toLowerCase(Locale.ROOT) + " arrays",
                new Settings(scene.settings),
                scene.format(),
                scene.mixer.mix(scene.sources, 1, 0),
                List.of(new Take.Frame(0, scene.samples, targets)),
                false);
    }

    private StreamFormat format() {
        return new StreamFormat(points.size(), 1e6, true, Delivery.RECORDED).withPoints(points);
    }

    /** Flaws may bend a source's signature, so a beam is held against the best one. */
    private Take.Target target(int source) {
        Vector3 direction = sources.get(source).direction();
        ComplexMatrix signature = mixer.signature(source, direction);
        double best = beamPower(signature, direction);
        if (best < 0.8 * points.size() * signature.squaredNorm(0)) {
            double step = Math.min(beamwidth, 1) / 4;
            DirectionGrid grid = new DirectionGrid(aperture, step, step, 1024);
            for (int point = 0; point < grid.size(); point++) {
                best = Math.max(best, beamPower(signature, aperture.vector(grid.direction(point))));
            }
        }
        double highest = best;
        return new Take.Target(
                direction,
                true,
                sources.get(source).drift().length() / 2,
                Double.POSITIVE_INFINITY,
                beam -> beamPower(signature, beam) / highest);
    }

    private double beamPower(ComplexMatrix signature, Vector3 direction) {
        ComplexMatrix steering = new ComplexMatrix(signature.rows(), 1);
        steering.reshape(signature.rows(), 1);
        Steering.fill(points.stream().mapToDouble(direction::dot).toArray(), 1, 1, steering, 0);
        return steering.squaredDot(0, signature, 0);
    }

    private List<Vector3> drawLine() {
        int sensors = random.chance(grade == Grade.FIELD ? 0.85 : textbook ? 0.45 : 0.6)
                ? random.oneOf(2, 3, 3, 4, 4, 4, 4, 4, 4, 5, 5, 5, 5, 5, 6, 6, 7, 8, 8, 8, 8, 9, 10, 12)
                : random.chance(grade == Grade.PERFECT ? 0.65 : 0.85)
                        ? random.oneOf(12, 15, 16, 16, 16, 20, 24, 32)
                        : random.oneOf(48, 64, 100, 100);
        boolean wide = random.chance(0.12);
        double spacing = wide
                ? random.uniform(0.5, 1.2)
                : random.chance(0.5) ? 0.5 : 0.5 - 0.35 * Math.pow(random.uniform(0, 1), 2);
        boolean uneven = !wide && random.chance(0.12);
        if (wide || random.chance(0.08)) {
            reach = Math.min(1, 0.5 / spacing) * random.uniform(wide ? 0.85 : 0.5, 0.999);
            settings.put("array.sector", Steering.angleDeg(reach) + ":" + Steering.angleDeg(-reach));
        }
        double[] positions = new double[sensors];
        for (int sensor = 1; sensor < sensors; sensor++) {
            positions[sensor] = uneven ? positions[sensor - 1] + spacing * random.uniform(0.5, 1.7) : sensor * spacing;
        }
        return Vector3.alongX(Arrays.stream(positions).boxed().toList());
    }

    /** Long frames are costly, so they are few. */
    private int drawSamples(int sensors) {
        double usual = textbook
                ? random.logUniform(256, 8000)
                : random.chance(0.08) ? random.logUniform(4096, 32_768) : random.logUniform(40, 6000);
        double wanted = sensors <= 8 && random.chance(0.012)
                ? random.logUniform(32_768, 400_000)
                : Math.min(usual, Math.max(4096, MOST_VALUES / sensors));
        return Integer.highestOneBit((int) wanted) / 4 * random.oneOf(4, 4, 5, 6);
    }

    /** The few scenes under the detection limit are why silence is never certain. */
    private double drawHeadroomDb() {
        return switch (random.index(0.021, 0.17, 0.809)) {
            case 0 -> random.uniform(-7, 1);
            case 1 -> random.uniform(1, FAINT_HEADROOM_DB);
            default -> random.uniform(FAINT_HEADROOM_DB, grade == Grade.FIELD ? 58 : 75);
        };
    }

    /** An owner mostly has more sensors than sources, but not always. */
    private int drawCount(int sensors) {
        if (random.chance(0.13)) {
            return 0;
        }
        int count;
        do {
            count = random.chance(sensors > 12 || textbook ? 0.6 : 0.12)
                    ? random.integer(1, random.oneOf(6, MOST_SOURCES))
                    : random.oneOf(1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 4);
        } while (count > sensors + 1 || (count >= sensors && random.chance(0.7)));
        return count;
    }

    /** Sources that find no room are left out. */
    private List<Vector3> drawDirections(int count) {
        double closestGap = grade == Grade.FIELD ? 0.3 : grade == Grade.PERFECT && topDb > faintDb + 35 ? 0.04 : 0.14;
        // A wall's strong reflection is a coherent source close by. Only a perfect array can tell it from its own
        // errors.
        boolean walled = coherent && grade == Grade.PERFECT && random.chance(0.4);
        double gap = walled || random.chance(0.25) ? random.logUniform(closestGap, 1) : 0.55;
        // A close pair cannot be told from one source if it is faint, nor from the array's errors if it is coherent.
        boolean apart = topDb < faintDb + FAINT_HEADROOM_DB || (coherent && grade != Grade.PERFECT);
        double closest = beamwidth * (apart ? random.uniform(textbook ? 0.6 : 0.89, 0.9) : gap);
        boolean crowded = walled || random.chance(0.2);
        List<Vector3> directions = new ArrayList<>();
        for (int attempt = 0; attempt < 100 && directions.size() < count; attempt++) {
            Vector3 direction = crowded && !directions.isEmpty() && random.chance(0.8)
                    ? beside(directions.get(directions.size() - 1), random.sign() * closest * random.uniform(1, 2))
                    : anywhere();
            double[] own = aperture.direction(direction);
            if (direction.length() < 1.001
                    && directions.stream()
                            .allMatch(other -> aperture.distance(own, aperture.direction(other)) >= closest)) {
                directions.add(direction);
            }
        }
        return directions;
    }

    /** Most emitters are near the horizon, and few near a line's axis. */
    private Vector3 anywhere() {
        if (aperture.dimensions() > 1) {
            return random.chance(0.2)
                    ? random.vector(1).unit()
                    : Vector3.towards(random.uniform(0, 360), random.normal(random.oneOf(0, 5, 20)));
        }
        double edgeDeg = grade == Grade.FIELD ? 12 : 3;
        double cosine = random.chance(0.5)
                ? random.uniform(-0.9, 0.9)
                : Steering.cosine(random.uniform(edgeDeg, 180 - edgeDeg));
        return Vector3.towards(Steering.angleDeg(cosine * (random.chance(0.1) ? 1 : reach)), 0);
    }

    /** It is longer than a unit vector if it would lie beyond a line's axis. */
    private Vector3 beside(Vector3 direction, double gap) {
        double cosine = direction.x() + gap;
        return aperture.dimensions() > 1
                ? Vector3.towards(direction.azimuthDeg() + Math.toDegrees(gap), direction.elevationDeg())
                : new Vector3(cosine, Math.sqrt(Math.max(0, 1 - cosine * cosine)), 0);
    }

    private void drawSources(List<Vector3> directions) {
        boolean field = grade == Grade.FIELD;
        int count = directions.size();
        boolean adjacent = !field && random.chance(textbook ? 0.85 : 0.25);
        double spreadDb = coherent
                ? random.oneOf(0, 0, 2, 6, 13)
                : field ? random.oneOf(2, 4, 8, 12, 25) : random.oneOf(0, 3, 10, 20, 45);
        if (!field && random.chance(0.1)) {
            int echoDb = random.integer(3, 35);
            settings.put("estimator.echo.db", String.valueOf(echoDb));
            spreadDb = coherent ? echoDb - 1 : spreadDb;
        }
        double bandwidth = random.chance(0.4) ? 1 : random.logUniform(0.02, 1);
        width = adjacent
                ? samples / Math.max(count, 1)
                : random.chance(0.12) ? 1 : (int) Math.ceil(bandwidth * samples);
        int stride = coherent
                ? random.oneOf(0, 0, 1) * Math.min(1, width / 64)
                : adjacent ? (int) Math.ceil(width * (1 - random.sometimes(0.5, 0.97))) : -1;
        pulse = (adjacent || coherent) && random.chance(0.6);
        boolean oneChannel = width > 1 && random.chance(0.5);
        int first = random.integer(1, samples - 1);
        long shared = random.seed();
        boolean moving = !coherent && !textbook && random.chance(field ? 0.07 : 0.15);
        for (int source = 0; source < count; source++) {
            double lowestDb = Math.max(topDb - spreadDb, Math.min(topDb, faintDb + 3));
            double snr = random.power(1, source == 0 ? topDb : lowestDb, topDb);
            int start = stride >= 0 ? first + source * stride : oneChannel ? first : random.integer(1, samples - 1);
            SplittableRandom signal = new SplittableRandom(coherent ? shared : random.seed());
            double drift = beamwidth * random.sometimes(moving ? 0.85 : 0, field ? 0.4 : 0.16);
            sources.add(new Transmission(
                    directions.get(source),
                    Vector3.Z.cross(directions.get(source)).times(drift),
                    spectrum(start, snr / points.size(), signal)));
        }
    }

    /** A band of noise, or of equal amplitudes as in the paper. */
    private float[] spectrum(int first, double power, SplittableRandom signal) {
        float[] pairs = new float[2 * samples];
        double rad = random.uniform(0, 2 * Math.PI);
        double energy = 0;
        for (int bin = first; bin < first + width; bin++) {
            double re = pulse ? 1 : signal.nextGaussian();
            double im = pulse ? 0 : signal.nextGaussian();
            pairs[2 * (bin % samples)] = (float) (re * Math.cos(rad) - im * Math.sin(rad));
            pairs[2 * (bin % samples) + 1] = (float) (re * Math.sin(rad) + im * Math.cos(rad));
            energy += re * re + im * im;
        }
        PlainKernel.scale(pairs, (float) Math.sqrt(power / energy));
        return pairs;
    }
}
