package pelorus.acquisition.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import pelorus.acquisition.Inputs;
import pelorus.acquisition.Inputs.Contents;
import pelorus.api.source.SampleSource;

/** Tables that were sampled at a known rate, with their times and columns as loggers write them. */
class TimedTablesTest {
    private static final int ROWS = 2400;
    private static final Instant BEFORE_MIDNIGHT = Instant.parse("2026-02-28T23:59:59.95Z");

    @TempDir
    Path folder;

    private final Random random = new Random(1);

    static Stream<Arguments> clocks() {
        Random jitter = new Random(2);
        return Stream.of(
                clock("time", 16_000, s -> print("%.7f", s)),
                clock("time", 48_000, s -> print("%.5f", s)),
                clock("time", 44_100, s -> print("%.5f", s)),
                clock("t", 16_000, s -> print("%.4f", s)),
                clock("t", 9000, s -> print("%.4f", s)),
                clock("t", 7000, s -> print("%.4f", s)),
                clock("t", 1000, s -> print("%.3f", s)),
                clock("time", 16_000, s -> print("%.3f", s)),
                clock("time", 16_000, s -> print("%.5g", s + 0.93)),
                clock("time", 16_000, s -> print("%.10f", (double) (float) (s + 600))),
                clock("time", 16_000, s -> print("%.7f", s + 0.2 * jitter.nextGaussian() / 16_000)),
                clock("clock", 16_000, s -> print("%.7f", s + jitter.nextGaussian() / 16_000)),
                clock("stamp", 16_000, s -> print("%.6f", s + 1.77e9)),
                clock("stamp", 16_000, s -> print("%.0f", 1e6 * (s + 1.77e9))),
                clock("timeMs", 16_000, s -> print("%.4f", 1e3 * s)),
                clock("TIMEMS", 16_000, s -> print("%.4f", 1e3 * s)),
                clock("t/ms", 1000, s -> print("%.0f", 1e3 * s)),
                clock("Time (µs)", 16_000, s -> print("%.0f", 1e6 * s)),
                clock("elapsed_usec", 16_000, s -> print("%.0f", 1e6 * s)),
                clock("t [ns]", 16_000, s -> print("%.0f", 1e9 * s)),
                clock("when", 16_000, s -> stamp(s, "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX")),
                clock("when", 16_000, s -> stamp(s, "dd.MM.yyyy HH:mm:ss.SSS")),
                clock("when", 16_000, s -> stamp(s, "M/d/yyyy h:mm:ss.SSSSSS a")));
    }

    @ParameterizedTest
    @MethodSource("clocks")
    void everyClockGivesItsRateWithNoWarning(String heading, int rateHz, DoubleFunction<String> time)
            throws IOException {
        Contents read = Inputs.read(timed(heading, rateHz, time, row -> false));

        assertThat(read.format().channels()).isEqualTo(3);
        assertThat(read.format().rateHz()).isCloseTo(rateHz, withinPercentage(0.05));
        assertThat(read.warnings()).isEmpty();
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("clocks")
    void aGapAnywhereLeavesTheRateAndDrawsAWarning(String heading, int rateHz, DoubleFunction<String> time)
            throws IOException {
        for (int first : new int[] {3, 700, ROWS - 105}) {
            Contents read = Inputs.read(timed(heading, rateHz, time, row -> row >= first && row < first + 100));

            assertThat(read.format().channels()).isEqualTo(3);
            assertThat(read.format().rateHz()).isCloseTo(rateHz, withinPercentage(0.05));
            assertThat(read.samples()).isEqualTo(ROWS - 100);
            assertThat(read.warnings()).singleElement().asString().contains("gap");
        }
    }

    @ParameterizedTest
    @CsvSource({"16000, %.7f, 0.001", "16000, %.7f, 0.2", "1000, %.3f, 0.001", "1000, %.3f, 0.1"})
    void singleRowsLostAtRandomLeaveTheRate(int rateHz, String pattern, double share) throws IOException {
        Contents read = Inputs.read(
                timed("time", rateHz, s -> print(pattern, s), row -> row == 50 || random.nextDouble() < share));

        assertThat(read.format().rateHz()).isEqualTo(rateHz);
        assertThat(read.warnings()).singleElement().asString().contains("gap");
    }

    @Test
    void theRowsOfAGapCountAsLostSamples() throws IOException {
        Path file = timed("time", 16_000, s -> print("%.7f", s), row -> row >= 500 && row < 680);
        try (SampleSource source = Inputs.open(Inputs.files(file))) {
            Inputs.take(source, 500);
            Inputs.take(source, 1);
            assertThat(source.samplesLostBeforeLastRead()).isEqualTo(180);
        }
    }

    @Test
    void doubtfulTimesAreNamed() throws IOException {
        Contents restarted = Inputs.read(timed("t", 16_000, s -> print("%.7f", s % 0.10001), row -> false));
        assertThat(restarted.format().rateHz()).isEqualTo(16_000);
        assertThat(restarted.warnings()).singleElement().asString().contains("step back");
        assertThat(Inputs.read(timed("t", 16_000, s -> print("%.7f", s + s * s), row -> false))
                        .warnings())
                .singleElement()
                .asString()
                .contains("unevenly");
        Path milliseconds = timed("time", 16_000, s -> print("%.4f", 1e3 * s), row -> false);
        assertThat(Inputs.read(milliseconds).warnings())
                .singleElement()
                .asString()
                .contains("no unit", "16 Hz");
        Contents told = Inputs.read(milliseconds, Inputs.settings("source.rate=16k"));
        assertThat(told.format().rateHz()).isEqualTo(16_000);
        assertThat(told.warnings()).singleElement().asString().contains("give 16 Hz, but 16000 Hz is used");
        assertThatThrownBy(() -> Inputs.read(timed("time", 16_000, s -> print("%.7f", 1 - s), row -> false)))
                .hasMessageContaining("earliest sample first");
    }

    /** In the layouts, T is the time, N the row's number, and x a signal. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time,a,b,c      | T,,x,x      | 0xx | silent channel",
                "time,a,b,c      | T,x,n/a,x   | x0x | silent channel",
                "m1,m2,m3,time   | x,x,,T      | xx0 | silent channel",
                "time,m1,m2,m3   | T,x,x       | xx0 | silent channel",
                "                | T,x,,x      | x0x | silent channel",
                "time,a,,b       | T,x,,x      | xx  | no channel",
                "time,a,b,Notes  | T,x,x,      | xx  | no channel",
                "time,a,b,       | T,x,x,      | xx  |",
                "n,a,time,b      | N,x,T,x     | xx  |",
                "time,a,time,b   | T,x,T,x     | xx  |",
                "time,m10,m9,m8  | T,x,x,x     | xxx | --channels 2,1,0"
            })
    void channelsKeepTheirPlaces(String header, String layout, String channels, String warning) throws IOException {
        Contents read = Inputs.read(write(
                header == null ? "" : header,
                IntStream.range(0, 300),
                row -> Stream.of(layout.split(",", -1))
                        .map(cell -> switch (cell) {
                            case "T" -> print("%.6f", row / 8000.0);
                            case "N" -> "" + row;
                            case "x" -> signal();
                            default -> cell;
                        })
                        .collect(Collectors.joining(","))));

        assertThat(read.format().rateHz()).isEqualTo(8000);
        assertThat(IntStream.range(0, read.format().channels()).mapToObj(c -> read.values()[c] == 0 ? "0" : "x"))
                .containsExactly(channels.split(""));
        assertThat(read.warnings()).hasSize(warning == null ? 0 : 1).allMatch(text -> text.contains(warning));
    }

    @Test
    void aSlowWaveIsNoTime() throws IOException {
        Path file = write("", IntStream.range(0, 9000), row -> print("%.6f", Math.sin(row / 2000.0)) + "," + signal());
        assertThat(Inputs.read(file, Inputs.settings("source.rate=48k"))
                        .format()
                        .channels())
                .isEqualTo(2);
    }

    @Test
    void aVectorIsOneChannelAlongEitherAxis() throws IOException {
        Path file = write("", IntStream.range(0, 9), row -> signal());
        assertThat(Inputs.read(file, Inputs.settings("source.rate=8k", "source.time.axis=columns"))
                        .samples())
                .isEqualTo(9);
    }

    private Path timed(String heading, int rateHz, DoubleFunction<String> time, IntPredicate lost) throws IOException {
        return write(
                heading + ",a,b,c",
                IntStream.range(0, ROWS).filter(lost.negate()),
                row -> String.join(",", time.apply((double) row / rateHz), signal(), signal(), signal()));
    }

    private Path write(String header, IntStream rows, IntFunction<String> line) throws IOException {
        return Files.writeString(
                folder.resolve("take.csv"), rows.mapToObj(line).collect(Collectors.joining("\n", header + "\n", "\n")));
    }

    private String signal() {
        return Float.toString(random.nextFloat() - 0.5f);
    }

    private static Arguments clock(String heading, int rateHz, DoubleFunction<String> time) {
        return arguments(heading, rateHz, time);
    }

    private static String print(String pattern, double value) {
        return String.format(Locale.ROOT, pattern, value);
    }

    private static String stamp(double seconds, String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US)
                .format(BEFORE_MIDNIGHT.plusNanos(Math.round(seconds * 1e9)).atOffset(ZoneOffset.UTC));
    }
}
