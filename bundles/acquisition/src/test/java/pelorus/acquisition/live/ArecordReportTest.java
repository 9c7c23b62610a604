package pelorus.acquisition.live;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The lines are as aplay.c of alsa-utils and pcm.c of alsa-lib print them. */
class ArecordReportTest {
    private static ArecordReport after(String exactRate) {
        ArecordReport report = new ArecordReport();
        report.note("Recording raw data 'stdin' : Signed 16 bit Little Endian, Rate 48000 Hz, Channels 4");
        report.note("  exact rate   : " + exactRate);
        report.note("  buffer_size  : 24000");
        return report;
    }

    @Test
    void aRateThatIsOffByLessThanArecordWarnsOfIsNoticed() {
        assertThat(after("46875 (46875/1)").otherRateHz()).contains(46_875L);
        assertThat(after("48000 (48000/1)").otherRateHz()).isEmpty();
    }

    @Test
    void anOverrunLosesTheBufferToo() {
        ArecordReport report = after("48000 (48000/1)");

        report.note("overrun!!! (at least 250.000 ms long)");

        assertThat(report.takeLostS()).isEqualTo(0.75);
        assertThat(report.takeLostS()).isZero();
    }
}
