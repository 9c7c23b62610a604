package pelorus.simulator;

import java.util.List;

/** One draw of {@link ArrayErrors}: what a calibration should find. */
public record Flaws(List<Channel> channels) {
    /**
     * One channel's flaws.
     *
     * @param gain a factor on the signal's amplitude; 0 for a dead channel
     * @param phaseRad how far the channel leads
     * @param noiseGain a factor on the noise's amplitude
     * @param dcOffset as a multiple of the noise's RMS
     * @param dcPhaseRad the offset's direction; for sound, only its cosine's sign counts
     */
    public record Channel(double gain, double phaseRad, double noiseGain, double dcOffset, double dcPhaseRad) {}
}
