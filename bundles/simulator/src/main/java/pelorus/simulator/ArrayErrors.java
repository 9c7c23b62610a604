package pelorus.simulator;

import java.util.List;
import java.util.SplittableRandom;
import pelorus.simulator.random.SeededRandom;

/**
 * How far an array is from perfect. The spreads are standard deviations over the channels.
 *
 * @param gainDb spread of the sensors' gains, which act on the signal alone
 * @param phaseDeg spread of the phases; for sound, of delays that give this phase where the spacing is half a wave
 * @param amplifierDb spread of further gains, which act on signal and noise alike
 * @param dcOffset each channel's constant offset, as a multiple of the noise's RMS
 * @param noiseSpreadDb spread of the noise powers
 * @param echoDb the power of all of a source's reflections, against its direct wave
 * @param echoes reflections of each source, from random angles
 * @param deadChannels channels that give only zeros
 */
public record ArrayErrors(
        double gainDb,
        double phaseDeg,
        double amplifierDb,
        double dcOffset,
        double noiseSpreadDb,
        double echoDb,
        int echoes,
        List<Integer> deadChannels) {

    public static final ArrayErrors NONE = new ArrayErrors(0, 0, 0, 0, 0, 0, 0, List.of());

    public ArrayErrors {
        deadChannels = List.copyOf(deadChannels);
    }

    public static ArrayErrors of(double gainDb, double phaseDeg) {
        return new ArrayErrors(gainDb, phaseDeg, 0, 0, 0, 0, 0, List.of());
    }

    public ArrayErrors withAmplifierSpread(double spreadDb) {
        return new ArrayErrors(gainDb, phaseDeg, spreadDb, dcOffset, noiseSpreadDb, echoDb, echoes, deadChannels);
    }

    public ArrayErrors withDcOffset(double timesNoiseRms) {
        return new ArrayErrors(
                gainDb, phaseDeg, amplifierDb, timesNoiseRms, noiseSpreadDb, echoDb, echoes, deadChannels);
    }

    public ArrayErrors withNoiseSpread(double spreadDb) {
        return new ArrayErrors(gainDb, phaseDeg, amplifierDb, dcOffset, spreadDb, echoDb, echoes, deadChannels);
    }

    public ArrayErrors withEcho(double levelDb, int reflections) {
        return new ArrayErrors(
                gainDb, phaseDeg, amplifierDb, dcOffset, noiseSpreadDb, levelDb, reflections, deadChannels);
    }

    public ArrayErrors withDead(Integer... channels) {
        return new ArrayErrors(
                gainDb, phaseDeg, amplifierDb, dcOffset, noiseSpreadDb, echoDb, echoes, List.of(channels));
    }

    public Flaws draw(int sensors, long seed) {
        SplittableRandom random = Seeds.FLAWS.of(seed, 0);
        Flaws.Channel[] channels = new Flaws.Channel[sensors];
        for (int d = 0; d < sensors; d++) {
            double amplifier = factor(amplifierDb, random) * (deadChannels.contains(d) ? 0 : 1);
            channels[d] = new Flaws.Channel(
                    amplifier * factor(gainDb, random),
                    Math.toRadians(phaseDeg * random.nextGaussian()),
                    amplifier * factor(noiseSpreadDb, random),
                    amplifier * dcOffset,
                    random.nextDouble(2 * Math.PI));
        }
        return new Flaws(List.of(channels));
    }

    private static double factor(double spreadDb, SplittableRandom random) {
        return SeededRandom.amplitude(spreadDb * random.nextGaussian());
    }
}
