package pelorus.acquisition.matrix;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.acquisition.recording.Recording;
import pelorus.acquisition.recording.SampleReader;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.Quoted;

/** Decides what a matrix means: its time axis, its time columns, its I and Q, and its rate. It logs what it took. */
public final class MatrixReading {
    /** Of two axes that could both be channels, one is plainly time only if it is so many times longer. */
    private static final int PLAINLY_LONGER = 4;

    private static final String IN_PHASE = "(?is)(.*\\P{L})?(i|re|real)(\\P{L}.*)?";
    private static final String QUADRATURE = "(?is)(.*\\P{L})?(q|im|imag|imaginary)(\\P{L}.*)?";

    private MatrixReading() {}

    public static Recording recording(Matrix stored, Settings settings, Optional<Double> statedHz) throws IOException {
        String name = stored.name();
        boolean inRows = timeIsInRows(stored, settings);
        Matrix samples = inRows ? stored : stored.transposed();
        List<String> taken = new ArrayList<>(List.of(inRows ? "a row for each sample" : "a column for each sample"));
        List<String> warnings = new ArrayList<>(stored.warnings());
        Timing timing = new Timing(samples, warnings::add);
        for (int column : timing.columns()) {
            taken.add((samples.heading(column).isEmpty() ? "series " + column : Quoted.of(samples.heading(column)))
                    + " is a time or a count, and no channel");
        }
        int[] series = IntStream.range(0, (int) samples.columns())
                .filter(column -> !timing.columns().contains(column))
                .toArray();

        if (!SharedKeys.CHANNELS.isSet(settings)) {
            checkOrder(name, IntStream.of(series).mapToObj(samples::heading).toList(), warnings);
        }
        boolean pairs = arePairs(samples, series, settings);
        if (pairs) {
            taken.add("each two series are I and Q");
        }
        boolean complex = pairs || samples.isComplex();
        PcmFormat format = PcmFormat.stated(
                name,
                PcmFormat.typeNamed(complex ? "cf32_le" : "rf32_le"),
                pairs ? series.length / 2 : series.length,
                timing.rateHz(statedHz.or(() -> SourceKeys.RATE.find(settings))));
        LoggerFactory.getLogger(MatrixReading.class)
                .info(
                        "{} is taken as {} samples of {} {} channels at {} Hz: {}.",
                        name,
                        samples.rows(),
                        format.channels(),
                        complex ? "I/Q" : "real",
                        Parsers.plain(format.rateHz()),
                        String.join("; ", taken));
        SampleReader.Opener reader = bufferBytes -> new MatrixRows(samples).asSamples(series);
        return new Recording(name, format, reader, timing.spans(), List.of(), warnings);
    }

    /** A vector is one channel, whichever way it lies. */
    private static boolean timeIsInRows(Matrix matrix, Settings settings) {
        boolean inRows = SourceKeys.TIME_AXIS
                .find(settings)
                .filter(axis -> matrix.rows() > 1 && matrix.columns() > 1)
                .map("rows"::equals)
                .orElseGet(() -> rowsAreTime(matrix));
        long channels = inRows ? matrix.columns() : matrix.rows();
        if (channels > SourceKeys.MAX_CHANNELS) {
            throw new BadInputException(matrix.name() + " is " + matrix.shape() + ", which would be " + channels
                    + " channels, but Pelorus reads up to " + SourceKeys.MAX_CHANNELS + ". Check "
                    + SourceKeys.TIME_AXIS.label() + ", or save fewer channels.");
        }
        return inRows;
    }

    private static boolean rowsAreTime(Matrix matrix) {
        long longer = Math.max(matrix.rows(), matrix.columns());
        long shorter = Math.min(matrix.rows(), matrix.columns());
        if (shorter == 1 || longer > SourceKeys.MAX_CHANNELS || longer >= PLAINLY_LONGER * shorter) {
            return matrix.rows() == longer;
        }
        throw new BadInputException(
                matrix.name() + " is " + matrix.shape() + ", so either axis could be time. Give --time-axis rows"
                        + " (source.time.axis) if each row is one sample of all channels, or else --time-axis columns.");
    }

    /** The file's order stands, since its maker may have put the columns in the order of the sensors on purpose. */
    private static void checkOrder(String name, List<String> headings, List<String> warnings) {
        List<Integer> sorted = IntStream.range(0, headings.size())
                .boxed()
                .sorted(Comparator.comparing(
                        headings::get, Comparator.comparing(String::length).thenComparing(h -> h)))
                .toList();
        boolean numbered = headings.stream().map(MatrixReading::stem).distinct().count() == 1;
        if (numbered && IntStream.range(0, sorted.size()).anyMatch(i -> sorted.get(i) != i)) {
            warnings.add(name + " has its channels in another order than their headings, and the file's order is used;"
                    + " for that of the headings, give --channels "
                    + sorted.stream().map(String::valueOf).collect(Collectors.joining(",")));
        }
    }

    /** A heading without the number or the last lone letter that counts the channels. */
    public static String stem(String heading) {
        return heading.strip().replaceAll("\\d+|(?<![\\p{L}\\d])\\p{L}$", "#");
    }

    /** Whether each two of these columns, if they are real, are one complex series. */
    public static boolean arePairs(Matrix matrix, int[] series, Settings settings) {
        boolean headedSo = series.length % 2 == 0
                && IntStream.range(0, series.length)
                        .allMatch(i -> matrix.heading(series[i]).matches(i % 2 == 0 ? IN_PHASE : QUADRATURE));
        if (matrix.isComplex()
                || !(SourceKeys.IQ_PAIRS.isSet(settings) ? SourceKeys.IQ_PAIRS.get(settings) : headedSo)) {
            return false;
        }
        if (series.length % 2 == 1) {
            throw new BadInputException(matrix.name() + " has " + series.length
                    + " series, which are no pairs of I and Q. Leave out " + SourceKeys.IQ_PAIRS.label() + ".");
        }
        return true;
    }
}
