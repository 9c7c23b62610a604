package pelorus.lab.scene;

import java.util.ArrayList;
import java.util.List;
import pelorus.simulator.ArrayErrors;
import pelorus.simulator.Flaws;
import pelorus.simulator.RadioFlaws;
import pelorus.simulator.random.SeededRandom;

/** How often training meets each flaw, and how large it is. */
final class RandomRadioFlaws {
    /** The kinds of equipment. Only in the first two do sources repeat each other, as the paper's can. */
    enum Grade {
        PERFECT,
        /** Fixed errors of gain and phase, within the tolerance. */
        CALIBRATED,
        FIELD
    }

    private final SeededRandom random;
    private final Grade grade;
    private final double toleranceFactor;
    private final double severity;

    /** Errors of the channels grow with {@code toleranceFactor}, as they do for users who change the tolerances. */
    RandomRadioFlaws(SeededRandom random, Grade grade, double toleranceFactor) {
        this.random = random;
        this.grade = grade;
        this.toleranceFactor = toleranceFactor;
        severity = toleranceFactor * random.uniform(0.2, 1);
    }

    Flaws channels(int sensors) {
        boolean field = grade == Grade.FIELD;
        double size = grade == Grade.PERFECT ? 0 : field ? severity : toleranceFactor;
        double gainDb = size * (field ? 2.5 : 1.4) * random.uniform(0.15, 1);
        boolean uncalibrated = field && random.chance(0.04);
        double phaseDeg = uncalibrated ? random.uniform(25, 120) : size * (field ? 18 : 10) * random.uniform(0.15, 1);
        ArrayErrors errors = ArrayErrors.of(gainDb, phaseDeg)
                .withAmplifierSpread(random.sometimes(field ? 0.6 : 0.15, 5))
                .withNoiseSpread(field ? random.sometimes(0.6, 2) : 0);
        List<Flaws.Channel> channels =
                new ArrayList<>(errors.draw(sensors, random.seed()).channels());
        if (random.chance(field ? 0.08 : 0.05)) {
            int faulty = random.integer(0, channels.size() - 1);
            channels.set(faulty, broken(channels.get(faulty)));
        }
        return new Flaws(channels);
    }

    /** The bandwidth is that of the sources, as a share of the sample rate. */
    RadioFlaws flaws(int samples, double beamwidth, double bandwidth, boolean mayBurst) {
        int packet = (int) Math.ceil(samples / random.logUniform(4, 100));
        double duty = mayBurst && random.chance(0.25) ? random.logUniform(0.05, 0.9) : 1;
        double longestDelay = Math.min(random.logUniform(0.5, 8) / bandwidth, samples / 64.0);
        double wallDeg = random.sign() * Math.toDegrees(Math.min(1, beamwidth)) * random.uniform(0.15, 1);
        if (grade != Grade.FIELD) {
            return new RadioFlaws(
                    RadioFlaws.Antennas.IDEAL,
                    new RadioFlaws.Paths(
                            random.chance(0.1) ? random.integer(1, 6) : 0,
                            random.power(1, -30, -13),
                            random.chance(0.25) && longestDelay * bandwidth > 2 ? random.integer(1, 2) : 0,
                            random.power(1, -20, -3),
                            longestDelay,
                            0,
                            random.chance(0.45) ? wallDeg : 0),
                    new RadioFlaws.Wander(packet, duty, 0, 0, 0),
                    new RadioFlaws.Interference(
                            random.power(0.03, -35, 0), random.power(0.15, -45, -25), 0, random.sometimes(0.1, 0.9)));
        }
        return new RadioFlaws(
                new RadioFlaws.Antennas(
                        random.sometimes(0.5, 0.03 * severity),
                        random.sometimes(0.6, 0.25 * severity),
                        random.sometimes(0.6, 0.2 * severity),
                        random.sometimes(0.15, 1)),
                new RadioFlaws.Paths(
                        random.chance(0.65) ? random.integer(1, 8) : 0,
                        random.power(1, -25, -3),
                        random.chance(0.35) ? random.integer(1, 6) : 0,
                        random.power(1, -20, -2),
                        longestDelay,
                        random.power(0.2, -35, -12),
                        random.chance(0.15) ? wallDeg : 0),
                new RadioFlaws.Wander(
                        packet,
                        duty,
                        random.power(0.45, -35, -8),
                        random.power(0.35, -35, -8),
                        random.chance(0.25) ? beamwidth * random.logUniform(0.01, 0.15) : 0),
                new RadioFlaws.Interference(
                        random.power(0.06, -35, 0),
                        random.power(0.15, -45, -22),
                        random.power(0.3, -15, 3),
                        random.sometimes(0.25, 0.9)));
    }

    /** A loose or missing antenna, or a receiver that has locked a quarter or a half turn off. */
    private Flaws.Channel broken(Flaws.Channel channel) {
        boolean loose = random.chance(0.5);
        return new Flaws.Channel(
                channel.gain() * (loose ? Math.sqrt(random.power(0.7, -35, -8)) : 1),
                channel.phaseRad() + (loose ? random.uniform(0, 2 * Math.PI) : random.integer(1, 3) * Math.PI / 2),
                channel.noiseGain(),
                channel.dcOffset(),
                channel.dcPhaseRad());
    }
}
