package pelorus.lab.room;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import pelorus.lab.random.Dice;

/**
 * Draws the record of one shot: ultrasound in a solid, a sonar's ping, or a blow on the ground. Here an echo is what is
 * looked for, so each strong arrival is a source, and only the weak scatter behind them is not.
 */
final class PulseScenes {
    private final Dice dice;
    private final boolean ground;
    private final double centreHz;
    private final double cycles;
    private final SoundField field;
    private final int gate;
    private final int samples;
    private final int offset;
    private final List<TrueSource> sources = new ArrayList<>();

    private PulseScenes(Dice dice) {
        this.dice = dice;
        ground = dice.chance(0.35);
        double rateHz = ground ? dice.oneOf(250, 500, 1000, 2000) : dice.oneOf(200_000, 10_000_000, 50_000_000);
        double speedMPerS = ground ? dice.logUniform(120, 2000) : dice.oneOf(1480, 3200, 6000);
        centreHz = rateHz * (ground ? dice.logUniform(0.015, 0.12) : dice.logUniform(0.05, 0.26));
        cycles = dice.logUniform(1.2, ground ? 4 : 8);
        int sensors = dice.oneOf(4, 6, 8, 8, 10, 12, 12, 16, 16, 20, 24, 24, 32, dice.integer(33, 64));
        double spacingM = speedMPerS / centreHz * dice.uniform(ground ? 0.12 : 0.3, ground ? 0.5 : 0.75);
        SensorLine line = SensorLine.place(
                dice,
                SensorLine.drawPositions(dice, sensors, spacingM),
                new Vector3(0, 0, 0),
                Vector3.level(0),
                1 + dice.normal(ground ? 0.03 : 0.008),
                spacingM * dice.uniform(0, 0.03));
        double passS = line.spanM() / speedMPerS + 2 * cycles / centreHz;
        gate = (int) Math.min(6000, Math.max(100, passS * rateHz * dice.logUniform(1.3, 10)));
        samples = dice.chance(0.6) ? gate : gate + dice.integer(500, 3000);
        offset = (int) ((samples - gate) * dice.uniform(0.3, 0.6));
        field = new SoundField(line, rateHz, speedMPerS, 2 * Integer.highestOneBit(samples));
    }

    static SimulatedTake draw(Dice dice) {
        return new PulseScenes(dice).fill();
    }

    private SimulatedTake fill() {
        int sensors = field.line.sensors();
        int wanted = Math.min(ground ? dice.index(0.1, 0.7, 0.2) : dice.index(0.1, 0.42, 0.36, 0.12), sensors / 2);
        double beamwidth = field.speedMPerS / (centreHz * field.line.spanM());
        float[] shared = pulse();
        double usualTime = dice.uniform(0.25, 0.6);
        for (int tries = 0; tries < 100 && sources.size() < wanted; tries++) {
            double cosine = !ground ? dice.uniform(-0.85, 0.85) : dice.chance(0.6) ? dice.sign() : dice.uniform(-1, 1);
            if (sources.stream()
                    .allMatch(other -> Math.abs(other.cosine(0) - cosine) > Math.max(0.1, 0.6 * beamwidth))) {
                double time = dice.chance(0.4) ? usualTime + dice.normal(0.03) : dice.uniform(0.2, 0.75);
                add(dice.chance(0.8) ? shared : pulse(), cosine, time, sources.isEmpty() ? 0 : dice.uniform(-8, 0));
            }
        }
        double peakDb = 10 * Math.log10(field.length / (cycles * field.rateHz / centreHz));
        double noiseDb = peakDb - dice.uniform(8, 55);
        if (dice.chance(0.4)) {
            Ambience.addDiffuse(dice, field, noiseDb + dice.uniform(-10, 0));
        }
        field.distort(SensorErrors.draw(
                dice, sensors, dice.uniform(0, 2.5), dice.uniform(0, ground ? 0.3 : 0.12), 0, dice.uniform(0, 0.3)));
        Ambience.record(dice, field, noiseDb, false);
        SimulatedTake take = new SimulatedTake(field, samples, sources);
        if (dice.chance(0.7)) {
            Arrays.fill(take.samples(), 0, offset * sensors, 0);
            Arrays.fill(take.samples(), (offset + gate) * sensors, samples * sensors, 0);
        }
        double half = dice.uniform(0.18, 0.65);
        return take.band(centreHz * (1 - half), centreHz * (1 + half));
    }

    /** A few cycles that ring down, with a mean square of 1 over the field. Some sweep in frequency. */
    private float[] pulse() {
        float[] signal = new float[field.length];
        double period = field.rateHz / centreHz * Math.exp(dice.normal(0.08));
        double rise = cycles * period * dice.uniform(0.12, 0.3);
        double fall = cycles * period * dice.uniform(0.25, 0.5);
        double sweep = dice.chance(0.2) ? dice.normal(0.1) / fall : 0;
        double startRad = dice.uniform(0, 2 * Math.PI);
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

    /** The time is a share of the gate. */
    private void add(float[] pulse, double cosine, double time, double db) {
        SensorLine line = field.line;
        double timeS = (offset + time * gate) / field.rateHz;
        float[] spectrum = field.filter(pulse.clone(), Curves.colour(dice, field.rateHz, 1, 0));
        field.level(spectrum, 0, field.rateHz, Dice.amplitude(db));
        double distanceM = line.spanM() * (ground ? dice.logUniform(0.65, 10) : dice.logUniform(2, 40));
        distanceM = Math.abs(cosine) < 1 ? Math.max(distanceM, 2 * line.spanM()) : distanceM;
        // Long waves reach deeper, where the ground is faster.
        double dispersion = ground ? dice.uniform(0, 0.3) : 0;
        DoubleUnaryOperator slowness = hz -> Math.pow(Math.max(0.3, Math.min(3, hz / centreHz)), dispersion);
        double fallDb = ground ? -cosine * dice.uniform(0, 18) : dice.normal(2);
        SensorErrors own = SensorErrors.draw(
                        dice, line.sensors(), dice.uniform(0, 1), 0, 0, dice.uniform(0, ground ? 0.5 : 0.15))
                .falling(fallDb, ground);
        field.addDirect(spectrum, line.at(cosine, distanceM), timeS, slowness, own);

        ImpulseResponses scatter = field.silence();
        int scatterers = dice.oneOf(0, 1, 3, 10, 40);
        double gain = Dice.amplitude(dice.uniform(-35, scatterers > 3 ? -8 : -14)) / Math.sqrt(Math.max(1, scatterers));
        for (int scatterer = 0; scatterer < scatterers; scatterer++) {
            scatter.addPlaneWave(
                    dice.uniform(-1, 1), timeS + dice.uniform(-0.1, 0.5) * gate / field.rateHz, dice.sign() * gain);
        }
        if (ground && dice.chance(0.6)) {
            // A body wave or a higher mode, which is faster.
            double leadS = dice.uniform(0, 0.15) * gate / field.rateHz;
            scatter.addPlaneWave(
                    cosine * dice.uniform(0.1, 0.75), timeS - leadS, Dice.amplitude(dice.uniform(-25, -9)));
        }
        field.addEchoes(spectrum, scatter);
        sources.add(new TrueSource(sample -> cosine, new double[0], ground ? 0.12 : 0, 0, Double.POSITIVE_INFINITY));
    }
}
