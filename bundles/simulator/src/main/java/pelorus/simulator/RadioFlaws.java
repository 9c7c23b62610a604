package pelorus.simulator;

/**
 * What spoils an I/Q recording, beyond the fixed errors of each channel. A flaw of size 0 is absent. Powers are shares
 * of the direct wave's, unless they say otherwise.
 */
public record RadioFlaws(Antennas antennas, Paths paths, Wander wander, Interference interference) {
    public static final RadioFlaws NONE = new RadioFlaws(
            Antennas.IDEAL,
            new Paths(0, 0, 0, 0, 0, 0, 0),
            new Wander(Integer.MAX_VALUE, 1, 0, 0, 0),
            new Interference(0, 0, 0, 0));

    RadioFlaws withPromptPaths(int count, double power) {
        Paths all = new Paths(
                count,
                power,
                paths.delayed,
                paths.delayedPower,
                paths.longestDelaySamples,
                paths.cablePower,
                paths.wallDeg);
        return new RadioFlaws(antennas, all, wander, interference);
    }

    /**
     * Errors that depend on the direction.
     *
     * @param placeWavelengths the standard deviation of each antenna's place, along each axis
     * @param coupling the amplitude that an antenna passes to its neighbour
     * @param pattern the standard deviation of an antenna's relative response from one direction to another
     * @param curvatureRad the phase by which a near source's wave lags at the ends of the array
     */
    public record Antennas(double placeWavelengths, double coupling, double pattern, double curvatureRad) {
        public static final Antennas IDEAL = new Antennas(0, 0, 0, 0);
    }

    /**
     * Each source's reflections, from random directions.
     *
     * @param promptPower of those whose delay is too short to show in the band
     * @param delayedPower of those that come up to {@code longestDelaySamples} late
     * @param cablePower of one as late in each channel's own cable, which makes the channels differ across the band
     * @param wallDeg unless it is 0, the prompt reflections are one, from a wall so far beside the source
     */
    public record Paths(
            int prompt,
            double promptPower,
            int delayed,
            double delayedPower,
            double longestDelaySamples,
            double cablePower,
            double wallDeg) {}

    /**
     * How a source's signature changes from one packet to the next.
     *
     * @param duty the share of the packets in which a source sends
     * @param channelPower of changes in each channel's own gain and phase
     * @param scatterPower of reflections from moving things
     * @param jitterCosine the standard deviation of the direction, as a frequency error gives it on a switched array
     */
    public record Wander(
            int packetSamples, double duty, double channelPower, double scatterPower, double jitterCosine) {}

    /**
     * What the receiver adds.
     *
     * @param spurPower of a tone that reaches each channel with a random gain and phase, against the strongest source
     * @param imagePower of the mirror image that I/Q imbalance makes of everything
     * @param clutterPower of a background that the channels have in common, against the noise
     * @param noiseCorrelation between one sample of the noise and the next
     */
    public record Interference(double spurPower, double imagePower, double clutterPower, double noiseCorrelation) {}
}
