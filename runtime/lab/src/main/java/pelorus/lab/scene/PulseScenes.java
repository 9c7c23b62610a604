package pelorus.lab.scene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import pelorus.api.space.Vector3;
import pelorus.numerics.Steering;
import pelorus.simulator.field.Curves;
import pelorus.simulator.field.ImpulseResponses;
import pelorus.simulator.field.SensorArray;
import pelorus.simulator.field.SensorErrors;
import pelorus.simulator.field.SoundField;
import pelorus.simulator.random.SeededRandom;

/**
 * Draws the record of one shot: ultrasound in a solid, a sonar's ping, or a blow on the ground. Here an echo is what is
 * looked for, so each strong arrival is a source, and only the weak scatter behind them is not.
 */
final class PulseScenes {
    private final SeededRandom random;
    private final boolean ground;
    private final double centreHz;
    private final double cycles;
    private final SoundField field;
    private final int gate;
    private final int samples;
    private final int offset;
    private final List<TrueSource> sources = new ArrayList<>();

    private PulseScenes(SeededRandom random) {
        this.random = random;
        ground = random.chance(0.35);
        double rateHz = ground ? random.oneOf(250, 500, 1000, 2000) : random.oneOf(200_000, 10_000_000, 50_000_000);
        double speedMPerS = ground ? random.logUniform(120, 2000) : random.oneOf(1480, 3200, 6000);
        centreHz = rateHz * (ground ? random.logUniform(0.015, 0.12) : random.logUniform(0.05, 0.26));
        cycles = random.logUniform(1.2, ground ? 4 : 8);
        int sensors = random.oneOf(4, 6, 8, 8, 10, 12, 12, 16, 16, 20, 24, 24, random.integer(25, 48));
        double spacingM = speedMPerS / centreHz * random.uniform(ground ? 0.12 : 0.3, ground ? 0.5 : 0.75);
        SensorArray array = SensorArray.place(
                random,
                ArrayShapes.line(random, sensors, spacingM),
                Vector3.ZERO,
                SensorArray.UNTURNED,
                1 + random.normal(ground ? 0.03 : 0.008),
                spacingM * random.uniform(0, 0.03));
        double passS = array.spanM() / speedMPerS + 2 * cycles / centreHz;
        gate = (int) Math.min(6000, Math.max(100, passS * rateHz * random.logUniform(1.3, 10)));
        samples = random.chance(0.6) ? gate : gate + random.integer(500, 3000);
        offset = (int) ((samples - gate) * random.uniform(0.3, 0.6));
        field = new SoundField(array, rateHz, speedMPerS, 2 * Integer.highestOneBit(samples));
    }

    static DrawnScene draw(SeededRandom random) {
        return new PulseScenes(random).fill();
    }

    private DrawnScene fill() {
        int sensors = field.array.sensors();
        int wanted = Math.min(ground ? random.index(0.1, 0.7, 0.2) : random.index(0.1, 0.42, 0.36, 0.12), sensors / 2);
        double beamwidth = field.speedMPerS / (centreHz * field.array.spanM());
        float[] shared = pulse();
        double usualTime = random.uniform(0.25, 0.6);
        for (int tries = 0; tries < 100 && sources.size() < wanted; tries++) {
            double cosine =
                    !ground ? random.uniform(-0.85, 0.85) : random.chance(0.6) ? random.sign() : random.uniform(-1, 1);
            if (sources.stream()
                    .allMatch(other -> Math.abs(other.direction(0).x() - cosine) > Math.max(0.1, 0.6 * beamwidth))) {
                double time = random.chance(0.4) ? usualTime + random.normal(0.03) : random.uniform(0.2, 0.75);
                add(random.chance(0.8) ? shared : pulse(), cosine, time, sources.isEmpty() ? 0 : random.uniform(-8, 0));
            }
        }
        double peakDb = 10 * Math.log10(field.length / (cycles * field.rateHz / centreHz));
        double noiseDb = peakDb - random.uniform(8, 55);
        if (random.chance(0.4)) {
            Ambience.addDiffuse(random, field, noiseDb + random.uniform(-10, 0));
        }
        field.distort(SensorErrors.draw(
                random,
                sensors,
                random.uniform(0, 2.5),
                random.uniform(0, ground ? 0.3 : 0.12),
                0,
                random.uniform(0, 0.3)));
        Ambience.record(random, field, noiseDb, false);
        DrawnScene take = new DrawnScene(SceneFamily.PULSES, field, samples, sources);
        if (random.chance(0.7)) {
            Arrays.fill(take.samples(), 0, offset * sensors, 0);
            Arrays.fill(take.samples(), (offset + gate) * sensors, samples * sensors, 0);
        }
        double half = random.uniform(0.18, 0.65);
        return take.band(centreHz * (1 - half), centreHz * (1 + half));
    }

    /** A few cycles that ring down, with a mean square of 1 over the field. Some sweep in frequency. */
    private float[] pulse() {
        float[] signal = new float[field.length];
        double period = field.rateHz / centreHz * Math.exp(random.normal(0.08));
        double rise = cycles * period * random.uniform(0.12, 0.3);
        double fall = cycles * period * random.uniform(0.25, 0.5);
        double sweep = random.chance(0.2) ? random.normal(0.1) / fall : 0;
        double startRad = random.uniform(0, 2 * Math.PI);
        for (int n = -field.length / 2; n < field.length / 2; n++) {
            double age = n / (n < 0 ? rise : fall);
            if (Math.abs(age) < 8) {
                double envelope = n < 0 ? Math.exp(-age * age) : 1 / Math.cosh(1.5 * age);
                signal[n & (field.length - 1)] =
                        (float) (envelope * Math.cos(2 * Math.PI * n * (1 + sweep * n) / period + startRad));
            }
        }
        return field.level(field.spectrum(signal), 0, field.rateHz, 1);
    }

    private static Vector3 onLine(double cosine) {
        return Vector3.towards(Steering.angleDeg(cosine), 0);
    }

    /** The time is a share of the gate. */
    private void add(float[] pulse, double cosine, double time, double db) {
        SensorArray array = field.array;
        double timeS = (offset + time * gate) / field.rateHz;
        float[] spectrum = field.filter(pulse.clone(), Curves.colour(random, field.rateHz, 1, 0));
        field.level(spectrum, 0, field.rateHz, SeededRandom.amplitude(db));
        double distanceM = array.spanM() * (ground ? random.logUniform(0.65, 10) : random.logUniform(2, 40));
        distanceM = Math.abs(cosine) < 1 ? Math.max(distanceM, 2 * array.spanM()) : distanceM;
        // Long waves reach deeper, where the ground is faster.
        double dispersion = ground ? random.uniform(0, 0.3) : 0;
        DoubleUnaryOperator slowness = hz -> Math.pow(Math.max(0.3, Math.min(3, hz / centreHz)), dispersion);
        double fallDb = ground ? -cosine * random.uniform(0, 18) : random.normal(2);
        SensorErrors own = SensorErrors.draw(
                        random, array.sensors(), random.uniform(0, 1), 0, 0, random.uniform(0, ground ? 0.5 : 0.15))
                .falling(fallDb, ground);
        field.addDirect(spectrum, array.at(onLine(cosine), distanceM), timeS, slowness, own);

        ImpulseResponses scatter = field.silence();
        int scatterers = random.oneOf(0, 1, 3, 10, 40);
        double gain = SeededRandom.amplitude(random.uniform(-35, scatterers > 3 ? -8 : -14))
                / Math.sqrt(Math.max(1, scatterers));
        for (int scatterer = 0; scatterer < scatterers; scatterer++) {
            scatter.addPlaneWave(
                    onLine(random.uniform(-1, 1)),
                    timeS + random.uniform(-0.1, 0.5) * gate / field.rateHz,
                    random.sign() * gain);
        }
        if (ground && random.chance(0.6)) {
            // A body wave or a higher mode, which is faster.
            double leadS = random.uniform(0, 0.15) * gate / field.rateHz;
            scatter.addPlaneWave(
                    onLine(cosine * random.uniform(0.1, 0.75)),
                    timeS - leadS,
                    SeededRandom.amplitude(random.uniform(-25, -9)));
        }
        field.addEchoes(spectrum, scatter);
        sources.add(new TrueSource(
                sample -> onLine(cosine), new double[0], ground ? 0.12 : 0, 0, Double.POSITIVE_INFINITY));
    }
}
