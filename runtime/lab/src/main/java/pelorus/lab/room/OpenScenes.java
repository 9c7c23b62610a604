package pelorus.lab.room;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import pelorus.lab.random.Dice;

/** Draws a scene in the open or under water: few echoes or none, any SNR, close pairs, tones and large arrays. */
final class OpenScenes {
    private static final double RATE_HZ = 16000;
    private static final double SPEED_M_PER_S = 343;
    private static final double FAR_M = 1e5;
    private static final int TONE = SourceSignal.ALL.size();
    /** Those of {@link SourceSignal}, and then a tone. */
    private static final double[] SIGNAL_WEIGHTS = {0.22, 0.52, 0.05, 0.03, 0.03, 0.15};

    private final Dice dice;
    private final SoundField field;
    private final boolean ideal;
    private final boolean moving;
    /** A wrong speed or spacing turns bearings and leaves no trace, so the truth is what the array is shown. */
    private final double stretch;

    private final boolean banded;
    private final double lowHz;
    private final double highHz;
    private final List<TrueSource> sources = new ArrayList<>();

    private OpenScenes(Dice dice) {
        this.dice = dice;
        int sensors = dice.chance(0.88)
                ? dice.oneOf(2, 3, 4, 4, 4, 5, 5, 6, 6, 7, 8, 8, 8, 10, 12, 16)
                : dice.oneOf(16, 20, 24, 24, 32, 32, 32, 48, dice.integer(49, 100));
        ideal = dice.chance(0.45);
        moving = dice.chance(0.2);
        banded = dice.chance(sensors > 32 ? 0.8 : 0.25);
        highHz = banded ? dice.uniform(1200, 7000) : 7000;
        lowHz = banded ? Math.max(100, highHz - dice.logUniform(500, sensors > 32 ? 1500 : 5000)) : 300;
        double spacingM = Math.min(dice.logUniform(0.018, 0.12) * 7000 / highHz, 2.5 / sensors);
        stretch = ideal || dice.chance(0.5) ? 1 : 1 + dice.normal(0.008);
        SensorLine line = SensorLine.place(
                dice,
                SensorLine.drawPositions(dice, sensors, spacingM),
                new Vector3(0, 0, 0),
                Vector3.level(0),
                stretch,
                ideal || dice.chance(0.5) ? 0 : dice.uniform(0, 0.03) * spacingM);
        field = new SoundField(line, RATE_HZ, SPEED_M_PER_S, sensors > 16 ? 1 << 13 : 1 << dice.oneOf(14, 14, 15));
    }

    static SimulatedTake draw(Dice dice) {
        return new OpenScenes(dice).fill();
    }

    private SimulatedTake fill() {
        int sensors = field.line.sensors();
        int wanted = sensors > 7 && dice.chance(0.1) ? dice.integer(5, 10) : dice.index(0.15, 0.32, 0.3, 0.18, 0.05);
        double snrDb = dice.chance(0.25) ? dice.uniform(-12, 5) : dice.uniform(0, dice.chance(0.2) ? 130 : 50);
        double rangeDb = Math.min(dice.oneOf(0, 0, 0, 6, 6, 10, 22, ideal ? 40 : 22), Math.max(0, snrDb));
        int usualSignal = dice.index(SIGNAL_WEIGHTS);
        boolean echoing = dice.chance(0.25);
        boolean hasNearSource = !moving && sensors <= 16 && usualSignal != TONE && dice.chance(0.15);
        for (double cosine : drawCosines(Math.min(wanted, dice.chance(0.15) ? sensors : sensors - 1))) {
            int signal = dice.chance(hasNearSource ? 0.5 : 0.8) ? usualSignal : dice.index(SIGNAL_WEIGHTS);
            add(
                    signal,
                    cosine,
                    sources.isEmpty() ? 0 : -dice.uniform(0, rangeDb),
                    echoing,
                    hasNearSource && sources.isEmpty());
        }
        double noiseDb = 10 * Math.log10(sensors * RATE_HZ / 2 / (highHz - lowHz)) - snrDb;
        if (dice.chance(sources.isEmpty() ? 0.45 : 0.2)) {
            double db = Math.min(noiseDb + dice.uniform(-8, 25), sources.isEmpty() ? 99 : -rangeDb);
            Ambience.addDiffuse(dice, field, db);
            if (dice.chance(0.35)) {
                Ambience.addPatch(dice, field, db + dice.uniform(-12, 0));
            }
        }
        if (!ideal) {
            field.distort(Ambience.errors(dice, sensors, dice.uniform(0.1, 1)));
        }
        if (ideal) {
            field.addSensorNoise(dice, Dice.amplitude(noiseDb), 0, null);
        } else {
            Ambience.record(dice, field, noiseDb, !banded && usualSignal != TONE);
        }
        SimulatedTake take = new SimulatedTake(field, field.length, sources);
        boolean miswired = sources.size() == 1 && sensors > 3 && snrDb > 10 && dice.chance(0.12);
        take = miswired ? take.miswire(dice) : take;
        return banded ? take.band(lowHz, highHz) : take;
    }

    private double beamwidth(double hz) {
        return SPEED_M_PER_S / (hz * field.line.spanM());
    }

    /** Now and then the second source is within about a beamwidth of the first, and more often on a large array. */
    private List<Double> drawCosines(int count) {
        List<Double> cosines = new ArrayList<>();
        double beamwidth = Math.min(0.3, beamwidth((lowHz + highHz) / 2));
        for (int tries = 0; tries < 200 && cosines.size() < count; tries++) {
            double cosine = dice.chance(0.5) ? dice.uniform(-1, 1) : Math.cos(dice.uniform(0, Math.PI));
            if (cosines.size() == 1 && tries == 1 && dice.chance(field.line.sensors() > 12 ? 1.0 / 3 : 1.0 / 9)) {
                double first = cosines.get(0);
                cosines.add(first - Math.signum(first) * beamwidth * dice.logUniform(0.12, 1.2));
            } else if (cosines.stream().allMatch(other -> Math.abs(other - cosine) > Math.min(0.1, beamwidth))) {
                cosines.add(cosine);
            }
        }
        return cosines;
    }

    private void add(int kind, double cosine, double db, boolean echoing, boolean near) {
        SensorLine line = field.line;
        float[] signal = new float[field.length];
        double toneHz =
                Math.rint(dice.logUniform(lowHz + 50, highHz - 50) * field.length / RATE_HZ) * RATE_HZ / field.length;
        if (kind == TONE) {
            double startRad = dice.uniform(0, 2 * Math.PI);
            for (int n = 0; n < signal.length; n++) {
                signal[n] = (float) Math.sin(2 * Math.PI * toneHz * n / RATE_HZ + startRad);
            }
        } else {
            SourceSignal.ALL.get(kind).write(dice, RATE_HZ, signal);
        }
        int start = dice.chance(0.08) ? dice.integer(0, field.length / 2) : 0;
        int end = dice.chance(0.15) ? dice.integer(field.length / 2, field.length) : field.length;
        double[] energies = TrueSource.gate(signal, start, end);
        float[] spectrum = field.spectrum(signal);
        if (kind != TONE && dice.chance(0.5)) {
            field.filter(spectrum, Curves.colour(dice, RATE_HZ, dice.uniform(0, 6), dice.uniform(-6, 2)));
        }
        if (kind == SourceSignal.ALL.indexOf(SourceSignal.NOISE) && dice.chance(0.2)) {
            double fromHz = dice.uniform(lowHz / 2, (lowHz + highHz) / 2);
            field.filter(spectrum, Curves.band(fromHz, Math.max(fromHz, lowHz) * dice.uniform(1.5, 5)));
        }
        field.level(spectrum, lowHz, highHz, Dice.amplitude(db));

        double distanceM = near
                ? line.nearM(dice, cosine)
                : ideal || dice.chance(0.5) ? FAR_M : line.spanM() * dice.logUniform(2.5, 50);
        double turnRad =
                moving && dice.chance(0.7) ? dice.sign() * dice.uniform(0.03, 0.5) * field.length / RATE_HZ : 0;
        Vector3 from = line.at(cosine, distanceM);
        Vector3 to = line.at(Math.cos(Math.acos(cosine) + turnRad), distanceM);
        if (turnRad != 0) {
            field.addMoving(spectrum, from, to);
        } else {
            SensorErrors own = ideal || dice.chance(0.6)
                    ? SensorErrors.none(line.sensors())
                    : SensorErrors.draw(dice, line.sensors(), 0.3, 0, 0, dice.logUniform(0.01, 0.15))
                            .falling(dice.chance(0.3) ? dice.uniform(-20, 20) : 0, false);
            field.addDirect(spectrum, from, 0, hz -> 1, own);
        }
        if (echoing && kind != TONE) {
            addEchoes(spectrum, cosine);
        }
        double spacingM = line.statedM()[1];
        boolean even = Math.abs(line.spanM() - spacingM * (line.sensors() - 1)) < 1e-9;
        sources.add(new TrueSource(
                sample -> Math.max(
                        -1,
                        Math.min(
                                1,
                                stretch * line.cosineOf(from.plus(to.plus(from, -1), (double) sample / field.length)))),
                energies,
                kind == TONE ? Math.min(0.2, beamwidth(toneHz) / 8) : 0,
                kind == TONE && even ? SPEED_M_PER_S / (toneHz * spacingM) : 0,
                distanceM / line.spanM()));
    }

    /** The ground or the surface, and walls. */
    private void addEchoes(float[] spectrum, double cosine) {
        ImpulseResponses echoes = field.silence();
        int count = dice.oneOf(1, 1, 1, 2, 3, 6);
        double gain =
                Dice.amplitude(dice.chance(0.5) ? dice.uniform(-18, -6) : dice.uniform(-6, -1)) / Math.sqrt(count);
        DoubleStream.generate(
                        () -> dice.chance(0.25) ? cosine * dice.uniform(0.8, 1) : Math.cos(dice.uniform(0, Math.PI)))
                .limit(count)
                .forEach(from -> echoes.addPlaneWave(from, dice.logUniform(0.001, 0.04), dice.sign() * gain));
        field.addEchoes(spectrum, echoes);
    }
}
