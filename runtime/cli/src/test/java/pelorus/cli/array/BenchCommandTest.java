package pelorus.cli.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pelorus.support.json.JsonValue;

class BenchCommandTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --method auto                                                  | 8 | 0.25
            --sensors 6 --channels 4,1 --rate 48000 --frame 0.1s           | 2 | 0.1
            --sensors 5 --rate 40960 --carrier 433e6 --spacing 0.3         | 5 | 0.1
            --positions=0,0.04,0.11 --method map-dtft                      | 3 | 0.25
            """)
    void theLoadIsTheTimeThatAFrameTakesOverTheTimeThatItLasts(String options, long sensors, double frameS) {
        JsonValue verdict = Outcome.of("bench --seconds 0.01 --json", options).json();

        assertThat(verdict.get("sensors").integer()).hasValue(sensors);
        assertThat(verdict.get("load").number().orElseThrow())
                .isCloseTo(verdict.get("compute_s").number().orElseThrow() / frameS, withinPercentage(0.01));
    }

    @Test
    void noMachineKeepsUpWithTenGigasamplesOnEightAntennas() {
        Outcome outcome = Outcome.of("bench --seconds 0.01 --rate 1e10 --spacing-wavelengths 0.5 --frame 4096");

        assertThat(outcome.exit()).isZero();
        assertThat(outcome.out()).contains("8 sensors, I/Q", "does not keep up");
    }
}
