package pelorus.acquisition.matrix;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.acquisition.pcm.SampleType;
import pelorus.acquisition.recording.Blob;
import pelorus.acquisition.recording.Recording;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.Quoted;

/** Decides what a matrix means: its time axis, its time columns, its I and Q, and its rate. It logs what it took. */
public final class MatrixReading {
    /** Of two axes that could both be channels, one is plainly time only if it is so many times longer. */
    private static final int PLAINLY_LONGER = 4;

    private static final String IN_PHASE = "(?is)(.*\\P{L})?(i|re|real)(\\P{L}.*)?";
    private static final String QUADRATURE = "(?is)(.*\\P{L})?(q|im|imag|imaginary)(\\P{L}.*)?";

    private final String name;
    private final Settings settings;
    private final List<String> headings;
    private final List<String> taken = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private Optional<Double> columnRateHz = Optional.empty();

    /** {@code headings} has one for each column, or none. */
    public MatrixReading(String name, List<String> headings, Settings settings) {
        this.name = name;
        this.headings = new ArrayList<>(headings);
        this.settings = settings;
    }

    public Recording recording(Matrix stored, Optional<Double> statedHz) throws IOException {
        Matrix matrix = paired(withoutTimes(timeInRows(stored)));
        double rateHz = statedHz.orElseGet(this::rateHz);
        SampleType type = PcmFormat.typeNamed(matrix.imaginary() == null ? "rf32_le" : "cf32_le");
        PcmFormat format = PcmFormat.stated(name, type, matrix.columns(), rateHz);
        LoggerFactory.getLogger(MatrixReading.class)
                .info(
                        "{} is taken as {} samples of {} {} channels at {} Hz: {}.",
                        name,
                        matrix.rows(),
                        matrix.columns(),
                        type.complex() ? "I/Q" : "real",
                        Parsers.plain(rateHz),
                        String.join("; ", taken));
        Blob floats = new Blob(name, matrix.rows() * format.bytesPerSample(), () -> new MatrixStream(matrix));
        Recording recording = Recording.of(floats, format, 0, matrix.rows());
        for (String warning : warnings) {
            recording = recording.withWarning(warning);
        }
        return recording;
    }

    private Matrix timeInRows(Matrix matrix) {
        boolean inRows = SourceKeys.TIME_AXIS.find(settings).map("rows"::equals).orElseGet(() -> rowsAreTime(matrix));
        long channels = inRows ? matrix.columns() : matrix.rows();
        if (channels > SourceKeys.MAX_CHANNELS) {
            throw new BadInputException(name + " is " + matrix.shape() + ", which would be " + channels
                    + " channels, but Pelorus reads up to " + SourceKeys.MAX_CHANNELS + ". Check "
                    + SourceKeys.TIME_AXIS.label() + ", or save fewer channels.");
        }
        taken.add(inRows ? "a row for each sample" : "a column for each sample");
        if (!inRows) {
            headings.clear();
        }
        return inRows ? matrix : matrix.transposed();
    }

    private boolean rowsAreTime(Matrix matrix) {
        long longer = Math.max(matrix.rows(), matrix.columns());
        if (longer > SourceKeys.MAX_CHANNELS || longer >= PLAINLY_LONGER * Math.min(matrix.rows(), matrix.columns())) {
            return matrix.rows() == longer;
        }
        throw new BadInputException(
                name + " is " + matrix.shape() + ", so either axis could be time. Give --time-axis rows"
                        + " (source.time.axis) if each row is one sample of all channels, or else --time-axis columns.");
    }

    /** Times and row numbers stand before the channels, or after them. */
    private Matrix withoutTimes(Matrix matrix) throws IOException {
        for (long column : List.of(0L, matrix.columns() - 1)) {
            Optional<TimeColumn> times = matrix.columns() > 1 ? TimeColumn.of(matrix, column) : Optional.empty();
            if (times.isPresent()) {
                String heading = headings.isEmpty() ? "" : headings.remove((int) column);
                columnRateHz = columnRateHz.or(() -> times.get().rateHz(heading));
                taken.add(
                        (!heading.isBlank() ? Quoted.of(heading) : column == 0 ? "the first series" : "the last series")
                                + " rises evenly, so it is a time or a count, and no channel");
                if (times.get().hasGaps()) {
                    warnings.add(name + " has times that rise unevenly, so samples may be missing");
                }
                return withoutTimes(matrix.someColumns(column == 0 ? 1 : 0, matrix.columns() - 1));
            }
        }
        return matrix;
    }

    private Matrix paired(Matrix matrix) {
        boolean headedSo = !headings.isEmpty()
                && headings.size() % 2 == 0
                && IntStream.range(0, headings.size())
                        .allMatch(i -> headings.get(i).matches(i % 2 == 0 ? IN_PHASE : QUADRATURE));
        boolean pairs = SourceKeys.IQ_PAIRS.isSet(settings) ? SourceKeys.IQ_PAIRS.get(settings) : headedSo;
        if (!pairs || matrix.imaginary() != null) {
            return matrix;
        }
        if (matrix.columns() % 2 == 1) {
            throw new BadInputException(name + " has " + matrix.columns()
                    + " series, which are no pairs of I and Q. Leave out " + SourceKeys.IQ_PAIRS.label() + ".");
        }
        taken.add("each two series are I and Q");
        return matrix.paired();
    }

    /** The user's rate wins over a time column, whose unit is a guess. */
    private double rateHz() {
        Optional<Double> givenHz = SourceKeys.RATE.find(settings);
        if (givenHz.isPresent()
                && columnRateHz.isPresent()
                && Math.abs(givenHz.get() / columnRateHz.get() - 1) > 0.01) {
            warnings.add(name + " has times that give " + Math.round(columnRateHz.get())
                    + " Hz, but the given rate is used");
        }
        return givenHz.or(() -> columnRateHz)
                .orElseThrow(() -> new BadInputException(
                        name + " does not state its sample rate. Give it with " + SourceKeys.RATE.label()
                                + ", as in --rate 48k. For narrowband snapshots any rate gives the same bearings."));
    }
}
