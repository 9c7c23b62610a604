package pelorus.frontend.calibration;

import java.util.List;
import pelorus.api.spectra.Layout;

/**
 * How each channel differs from an ideal one.
 *
 * @param wideband whether it was measured on sound, with delays, or at one carrier
 */
public record Calibration(boolean wideband, List<Channel> channels) {
    /** A channel's response at frequency f is 10^(gain / 20) · exp(j (phase − 2π f delay)). */
    public record Channel(int channel, double gainDb, double phaseDeg, double delayUs) {}

    public Calibration {
        channels = List.copyOf(channels);
    }

    public static Calibration none(Layout layout) {
        return new Calibration(
                layout.wideband(),
                layout.channels().stream()
                        .map(channel -> new Channel(channel, 0, 0, 0))
                        .toList());
    }

    public boolean changesNothing() {
        return channels.stream().allMatch(one -> one.gainDb == 0 && one.phaseDeg == 0 && one.delayUs == 0);
    }

    /** The complex factor for each channel that undoes its response at one frequency. */
    public double[] corrections(double hz) {
        double[] factors = new double[2 * channels.size()];
        for (int i = 0; i < channels.size(); i++) {
            Channel channel = channels.get(i);
            double size = Math.pow(10, -channel.gainDb() / 20);
            double phaseRad = Math.toRadians(channel.phaseDeg()) - 2 * Math.PI * hz * channel.delayUs() * 1e-6;
            factors[2 * i] = size * Math.cos(phaseRad);
            factors[2 * i + 1] = -size * Math.sin(phaseRad);
        }
        return factors;
    }
}
