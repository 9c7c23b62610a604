package pelorus.frontend;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.ChannelHealth;
import pelorus.api.spectra.ChannelHealth.Agreement;
import pelorus.frontend.health.ChannelDiagnosis;
import pelorus.frontend.health.ChannelMeter;
import pelorus.frontend.spectra.Deinterleaver;
import pelorus.numerics.kernel.PlainKernel;

/** Judges the channels of a whole input, as a whole and stretch by stretch. It needs no geometry. */
public final class ChannelSurvey {
    private static final int BLOCK_FLOATS = 1 << 16;
    private static final double STRETCH_S = 0.25;
    private static final int MIN_STRETCH = 4096;

    /**
     * One channel over the whole input. Full scale is 1.
     *
     * @param offset the mean; for I/Q, its size
     * @param peak the largest size of any value, I and Q taken apart
     */
    public record Channel(ChannelHealth health, double rms, double offset, double peak) {}

    /** The channels, and short sentences on what is off. */
    public record Report(long samples, List<Channel> channels, List<String> warnings) {}

    private final List<Integer> channels;
    private final Deinterleaver deinterleaver;
    private final float[][] rows;
    private final double stretchSamples;
    private final ChannelMeter whole;
    private final ChannelMeter stretch;
    private final ChannelDiagnosis stretchVerdicts;
    private final long[] deadStretches;
    private long stretches;
    private int filled;

    public ChannelSurvey(StreamFormat format, List<Integer> channels) {
        this.channels = channels;
        deinterleaver = new Deinterleaver(format, channels, new PlainKernel());
        rows = new float[deinterleaver.rows()][Math.min(1024, BLOCK_FLOATS / deinterleaver.rows() + 1)];
        stretchSamples = Math.max(MIN_STRETCH, STRETCH_S * format.rateHz());
        whole = new ChannelMeter(new PlainKernel(), channels.size(), format.complex());
        stretch = new ChannelMeter(new PlainKernel(), channels.size(), format.complex());
        stretchVerdicts = new ChannelDiagnosis(channels, stretch);
        deadStretches = new long[channels.size()];
    }

    /** Throws {@link pelorus.api.BadInputException} soon after a sample that is not a number. */
    public void add(float[] samples, int sampleCount) {
        int done = 0;
        while (done < sampleCount) {
            int count = Math.min(sampleCount - done, rows[0].length - filled);
            deinterleaver.copy(samples, done, count, rows, filled);
            filled += count;
            done += count;
            if (filled == rows[0].length) {
                measureRows();
            }
        }
    }

    /** What a front end has found in the same samples counts for more, since it has compared the channels. */
    public Report finish(Optional<ArrayHints.Report> compared) {
        measureRows();
        ChannelDiagnosis verdicts = new ChannelDiagnosis(channels, whole);
        verdicts.judge();
        Optional<ArrayHints.Report> disagreement = compared.filter(
                report -> report.channels().stream().anyMatch(channel -> channel.agreement() != Agreement.OK));
        List<ChannelHealth> health =
                disagreement.map(ArrayHints.Report::channels).orElseGet(() -> verdicts.health(sensor -> Agreement.OK));
        List<String> warnings =
                new ArrayList<>(disagreement.map(ArrayHints.Report::warnings).orElseGet(verdicts::warnings));
        List<Channel> measured = new ArrayList<>();
        for (int sensor = 0; sensor < channels.size(); sensor++) {
            double rms = Math.sqrt(whole.meanSquare(sensor));
            measured.add(new Channel(health.get(sensor), rms, whole.offset(sensor), whole.peak(sensor)));
            if (deadStretches[sensor] > 0 && !verdicts.isDead(sensor)) {
                warnings.add("channel " + channels.get(sensor) + " drops out for "
                        + Math.max(1, Math.round(100.0 * (double) deadStretches[sensor] / (double) stretches))
                        + "% of the time");
            }
        }

        return new Report(whole.samples(), measured, warnings);
    }

    private void measureRows() {
        whole.observe(rows, filled, 1);
        stretch.observe(rows, filled, 16);
        filled = 0;
        if ((double) stretch.samples() >= stretchSamples) {
            stretchVerdicts.judge();

            for (int sensor = 0; stretchVerdicts.liveCount() > 0 && sensor < channels.size(); sensor++) {
                deadStretches[sensor] += stretchVerdicts.isDead(sensor) ? 1 : 0;
            }
            stretches++;
            stretch.clear();
        }
    }
}
