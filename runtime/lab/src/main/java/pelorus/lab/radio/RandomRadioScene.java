package pelorus.lab.radio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import pelorus.api.Settings;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.lab.radio.RandomRadioFlaws.Grade;
import pelorus.lab.random.Dice;
import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.Steering;
import pelorus.simulator.PaperScene;

/** One seeded frame from the whole range of arrays, sources and flaws that {@code auto} is trained for. */
final class RandomRadioScene {
    private static final int MOST_SOURCES = 10;
    private static final int MOST_VALUES = 1 << 17;

    /** A scene is faint up to this far above the detection limit. */
    private static final double FAINT_HEADROOM_DB = 8;

    final Grade grade;
    final double[] positionsWavelengths;
    final double beamwidth;
    final int samples;
    final List<Transmission> sources = new ArrayList<>();
    final RadioFlaws flaws;

    private final Dice dice;
    private final Map<String, String> settings = new HashMap<>();
    private final RadioMixer mixer;

    /** About the least SNR at which a source is detected, and the SNR of the strongest source. */
    private final double faintDb;

    private final double topDb;
    /** As in the paper: more sources, in bands side by side, on an array with no flaw but those of its channels. */
    private final boolean textbook;

    private final boolean coherent;

    private double spacingWavelengths;
    private double reach = 1;
    private boolean pulse;
    private int width;

    RandomRadioScene(long seed) {
        dice = new Dice(seed);
        grade = dice.chance(0.5) ? Grade.FIELD : dice.chance(0.45) ? Grade.PERFECT : Grade.CALIBRATED;
        textbook = grade != Grade.FIELD && dice.chance(0.3);
        positionsWavelengths = drawPositions();
        int sensors = positionsWavelengths.length;
        beamwidth = (sensors - 1.0) / sensors / (positionsWavelengths[sensors - 1] - positionsWavelengths[0]);
        samples = drawSamples(sensors);
        faintDb = 10 * Math.log10(5 / Math.sqrt(samples));
        topDb = faintDb + drawHeadroomDb();
        int count = drawCount(sensors);
        // More coherent sources than this have more parameters than their one signature has values.
        boolean identifiable = grade == Grade.PERFECT ? 3 * count < 2 * sensors : 2 * count <= sensors;
        coherent = identifiable && dice.chance(grade == Grade.FIELD ? 0.015 : 0.4);
        drawSources(drawCosines(count));
        double toleranceFactor = dice.chance(0.15) ? dice.logUniform(0.3, 3) : 1;
        settings.put("estimator.tolerance.gain.db", String.valueOf(toleranceFactor));
        settings.put("estimator.tolerance.phase.deg", String.valueOf(10 * toleranceFactor));
        // The judge must cope with a faulty channel that the front end has not found.
        settings.put("frontend.repair", "false");
        settings.put("frontend.subchannels", "off");
        settings.put("frame.length", String.valueOf(samples));
        settings.put("array.carrier", String.valueOf(PaperScene.CARRIER_HZ));
        settings.put(
                "array.positions",
                Arrays.stream(positionsWavelengths).mapToObj(String::valueOf).collect(Collectors.joining(",")));
        RandomRadioFlaws randomFlaws = new RandomRadioFlaws(dice, grade, toleranceFactor);
        flaws = textbook
                ? RandomRadioFlaws.none(samples)
                : randomFlaws.flaws(samples, beamwidth, (double) width / samples, !pulse);
        mixer = new RadioMixer(positionsWavelengths, randomFlaws.channels(positionsWavelengths), flaws, samples, seed);
    }

    Settings settings() {
        return new Settings(settings);
    }

    StreamFormat format() {
        return new StreamFormat(positionsWavelengths.length, 1e6, true, Delivery.RECORDED);
    }

    float[] mix() {
        return mixer.mix(sources, 1, 0);
    }

    ComplexMatrix signature(int source) {
        return mixer.signature(source, sources.get(source).cosine);
    }

    /** From one cosine to the nearest alias of another. */
    double distance(double first, double second) {
        return Math.abs(
                spacingWavelengths > 0 ? Math.IEEEremainder(first - second, 1 / spacingWavelengths) : first - second);
    }

    private double[] drawPositions() {
        int sensors = dice.chance(grade == Grade.FIELD ? 0.85 : textbook ? 0.45 : 0.6)
                ? dice.oneOf(2, 3, 3, 4, 4, 4, 4, 4, 4, 5, 5, 5, 5, 5, 6, 6, 7, 8, 8, 8, 8, 9, 10, 12)
                : dice.chance(grade == Grade.PERFECT ? 0.65 : 0.85)
                        ? dice.oneOf(12, 15, 16, 16, 16, 20, 24, 32)
                        : dice.oneOf(48, 64, 100, 100);
        boolean wide = dice.chance(0.12);
        double spacing =
                wide ? dice.uniform(0.5, 1.2) : dice.chance(0.5) ? 0.5 : 0.5 - 0.35 * Math.pow(dice.uniform(0, 1), 2);
        boolean uneven = !wide && dice.chance(0.12);
        spacingWavelengths = uneven ? 0 : spacing;
        if (wide || dice.chance(0.08)) {
            reach = Math.min(1, 0.5 / spacing) * dice.uniform(wide ? 0.85 : 0.5, 0.999);
            settings.put("array.sector", Steering.angleDeg(reach) + ":" + Steering.angleDeg(-reach));
        }
        double[] positions = new double[sensors];
        for (int sensor = 1; sensor < sensors; sensor++) {
            positions[sensor] = uneven ? positions[sensor - 1] + spacing * dice.uniform(0.5, 1.7) : sensor * spacing;
        }
        return positions;
    }

    /** Long frames are costly, so they are few. */
    private int drawSamples(int sensors) {
        double usual = textbook
                ? dice.logUniform(256, 8000)
                : dice.chance(0.08) ? dice.logUniform(4096, 32_768) : dice.logUniform(40, 6000);
        double wanted = sensors <= 8 && dice.chance(0.012)
                ? dice.logUniform(32_768, 400_000)
                : Math.min(usual, Math.max(4096, MOST_VALUES / sensors));
        return Integer.highestOneBit((int) wanted) / 4 * dice.oneOf(4, 4, 5, 6);
    }

    /** The few scenes under the detection limit are why silence is never certain. */
    private double drawHeadroomDb() {
        return switch (dice.index(0.017, 0.17, 0.813)) {
            case 0 -> dice.uniform(-7, 1);
            case 1 -> dice.uniform(1, FAINT_HEADROOM_DB);
            default -> dice.uniform(FAINT_HEADROOM_DB, grade == Grade.FIELD ? 58 : 75);
        };
    }

    /** An owner mostly has more sensors than sources, but not always. */
    private int drawCount(int sensors) {
        if (dice.chance(0.13)) {
            return 0;
        }
        int count;
        do {
            count = dice.chance(sensors > 12 || textbook ? 0.6 : 0.12)
                    ? dice.integer(1, dice.oneOf(6, MOST_SOURCES))
                    : dice.oneOf(1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 4);
        } while (count > sensors + 1 || (count >= sensors && dice.chance(0.7)));
        return count;
    }

    /** Sources that find no room are left out. */
    private List<Double> drawCosines(int count) {
        double gap = dice.chance(0.25) ? dice.logUniform(grade == Grade.FIELD ? 0.3 : 0.14, 1) : 0.55;
        // A close pair cannot be told from one source if it is faint, nor from the array's errors if it is coherent.
        boolean apart = topDb < faintDb + FAINT_HEADROOM_DB || (coherent && grade != Grade.PERFECT);
        double closest = beamwidth * (apart ? dice.uniform(textbook ? 0.6 : 0.89, 0.9) : gap);
        boolean crowded = dice.chance(0.2);
        double edgeDeg = grade == Grade.FIELD ? 12 : 3;
        List<Double> cosines = new ArrayList<>();
        for (int attempt = 0; attempt < 100 && cosines.size() < count; attempt++) {
            double anywhere =
                    dice.chance(0.5) ? dice.uniform(-0.9, 0.9) : Steering.cosine(dice.uniform(edgeDeg, 180 - edgeDeg));
            double cosine = crowded && !cosines.isEmpty() && dice.chance(0.8)
                    ? cosines.get(cosines.size() - 1) + dice.oneOf(-1, 1) * closest * dice.uniform(1, 2)
                    : anywhere * (dice.chance(0.1) ? 1 : reach);
            if (Math.abs(cosine) < 1 && cosines.stream().allMatch(other -> distance(cosine, other) >= closest)) {
                cosines.add(cosine);
            }
        }
        return cosines;
    }

    private void drawSources(List<Double> cosines) {
        boolean field = grade == Grade.FIELD;
        int count = cosines.size();
        boolean adjacent = !field && dice.chance(textbook ? 0.85 : 0.25);
        double spreadDb = coherent
                ? dice.oneOf(0, 0, 2, 6, 13)
                : field ? dice.oneOf(2, 4, 8, 12, 25) : dice.oneOf(0, 3, 10, 20, 45);
        if (!field && dice.chance(0.1)) {
            int echoDb = dice.integer(3, 35);
            settings.put("estimator.echo.db", String.valueOf(echoDb));
            spreadDb = coherent ? echoDb - 1 : spreadDb;
        }
        double bandwidth = dice.chance(0.4) ? 1 : dice.logUniform(0.02, 1);
        width = adjacent ? samples / Math.max(count, 1) : dice.chance(0.12) ? 1 : (int) Math.ceil(bandwidth * samples);
        int stride = coherent
                ? dice.oneOf(0, 0, 1) * Math.min(1, width / 64)
                : adjacent ? (int) Math.ceil(width * (1 - dice.sometimes(0.5, 0.97))) : -1;
        pulse = (adjacent || coherent) && dice.chance(0.6);
        boolean oneChannel = width > 1 && dice.chance(0.5);
        int first = dice.integer(1, samples - 1);
        long shared = dice.seed();
        for (int source = 0; source < count; source++) {
            double lowestDb = Math.max(topDb - spreadDb, Math.min(topDb, faintDb + 3));
            double snr = dice.power(1, source == 0 ? topDb : lowestDb, topDb);
            int start = stride >= 0 ? first + source * stride : oneChannel ? first : dice.integer(1, samples - 1);
            SplittableRandom signal = new SplittableRandom(coherent ? shared : dice.seed());
            double drift = coherent || textbook ? 0 : beamwidth * dice.sometimes(0.06, field ? 0.4 : 0.16);
            sources.add(new Transmission(
                    cosines.get(source), drift, spectrum(start, snr / positionsWavelengths.length, signal)));
        }
    }

    /** A band of noise, or of equal amplitudes as in the paper. */
    private float[] spectrum(int first, double power, SplittableRandom signal) {
        ComplexMatrix spectrum = RadioArray.zeros(samples, 1);
        for (int bin = first; bin < first + width; bin++) {
            spectrum.put(bin % samples, 0, pulse ? 1 : signal.nextGaussian(), pulse ? 0 : signal.nextGaussian());
        }
        ComplexMatrix turned = RadioArray.zeros(samples, 1);
        double scale = Math.sqrt(power / spectrum.squaredNorm(0));
        double rad = dice.uniform(0, 2 * Math.PI);
        turned.addToColumn(0, scale * Math.cos(rad), scale * Math.sin(rad), spectrum, 0);
        float[] pairs = new float[2 * samples];
        turned.copyColumnsTo(pairs);
        return pairs;
    }
}
