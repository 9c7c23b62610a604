package pelorus.cli.analyze;

import static pelorus.cli.text.Text.format;
import static pelorus.protocol.messages.JsonFields.writeTextsIfAny;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pelorus.acquisition.data.DataFile;
import pelorus.acquisition.data.DataMatrix;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.cli.options.KeyOptions;
import pelorus.cli.options.WritingCommand;
import pelorus.finder.SampleCovariance;
import pelorus.finder.pca.Pca;
import pelorus.finder.pca.PrincipalComponents;
import pelorus.lab.chart.Page;
import pelorus.lab.export.PcaExport;
import pelorus.lab.plot.ScreePlot;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Counts the principal components of a table or an array, real or complex. Rows are observations.",
        footer = {
            "%nExamples:",
            "  pelorus pca measurements.csv --standardise --plot scree.png",
            "  pelorus pca spectra.npy --json --export results",
            "  pelorus pca covariance.mat --covariance 500"
        })
public final class PcaCommand extends WritingCommand {
    private static final int SCHEMA = 1;
    /** Beyond the count. */
    private static final int NOISE_VALUES_SHOWN = 3;

    @Parameters(
            paramLabel = "FILE",
            description = "CSV or other text, NumPy, MATLAB, or any recording that analyze reads.")
    private Path file = Path.of("");

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description =
                    "auto, the default, gives each component its own variance. map-pca is the paper's rule. Or aic or mdl.")
    private String method = Pca.DEFAULT.method();

    @Option(
            names = {"--no-centre", "--no-center"},
            description = "Leave each column's mean in it.")
    private boolean uncentred;

    @Option(
            names = {"--standardise", "--standardize"},
            description = "Divide each column by its standard deviation, for columns with different units.")
    private boolean standardised;

    @Option(
            names = "--covariance",
            paramLabel = "N",
            description = "The file is a covariance or correlation matrix of N observations.")
    private @Nullable Long observations;

    @Option(names = "--transpose", description = "Each column of the file is an observation.")
    private boolean transposed;

    @Option(
            names = "--columns",
            paramLabel = "0,1,2|0-3",
            description = "Which columns of numbers, from 0. Default: all but row numbers and labels.")
    private String columns = "";

    @Mixin
    private KeyOptions reading = new KeyOptions()
            .offer(SourceKeys.VARIABLE, "NAME", "The matrix, in a NumPy or MATLAB file with several.")
            .offerSwitch(SourceKeys.IQ_PAIRS, "Each two columns, or two variables, are real and imaginary parts.")
            .offer(SourceKeys.RAW, "TYPE", "Headerless rows of numbers, named as in NumPy: float32, complex64, ...")
            .offer(SourceKeys.RAW_CHANNELS, "N", "The columns of a raw file.");

    @Option(names = "--json", description = "One JSON object, in place of the table.")
    private boolean json;

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description = "A scree plot with the count marked: a picture for .png or .svg, or else a page.")
    private @Nullable Path page;

    @Option(
            names = "--export",
            paramLabel = "DIR",
            description = "Write the components, the scores and the denoised matrix as .npy files.")
    private @Nullable Path arrayFolder;

    @Override
    protected void run() throws IOException {
        Pca pca = new Pca(method.toLowerCase(Locale.ROOT), !uncentred, standardised);
        if (page != null) {
            Page.requireWritable(page, overwrite());
        }
        Settings settings = new Settings(reading.values())
                .with(SharedKeys.CHANNELS.name(), columns)
                .with(SourceKeys.TIME_AXIS.name(), transposed ? "columns" : "rows");
        if (observations == null) {
            try (DataFile data = DataFile.ofObservations(file, settings)) {
                report(pca.analyze(data), Optional.of(data));
            }
        } else if (transposed || !columns.isEmpty()) {
            throw new BadInputException(
                    "--transpose and --columns are for observations. Leave them out with --covariance.");
        } else {
            report(pca.analyze(SampleCovariance.read(file, observations, settings)), Optional.empty());
        }
    }

    private void report(PrincipalComponents found, Optional<DataMatrix> data) throws IOException {
        out().println(json ? json(found) : table(found));
        out().flush();
        found.warnings().forEach(this::warn);
        if (page != null) {
            ScreePlot.of(found, file.toFile().getName(), summary(found)).write(page);
        }
        if (arrayFolder != null) {
            PcaExport.write(found, data, arrayFolder, overwrite());
        }
    }

    private static String summary(PrincipalComponents found) {
        String chance = found.posterior().isEmpty()
                ? ""
                : format(", with a chance of %.0f%%", 100 * found.posterior().get(found.count()));
        return format(
                "%d %s in %d rows of %d columns, by %s%s. The noise variance is %.4g.",
                found.count(),
                found.count() == 1 ? "component" : "components",
                found.rows(),
                found.columns().size(),
                found.method(),
                chance,
                found.noiseVariance());
    }

    private static String table(PrincipalComponents found) {
        List<Double> values = found.eigenvalues();
        double total = values.stream().mapToDouble(Double::doubleValue).sum();
        StringBuilder text = new StringBuilder(summary(found) + "\n\ncomponent  eigenvalue   share  cumulative");
        double sum = 0;
        for (int rank = 0; rank < Math.min(values.size(), found.count() + NOISE_VALUES_SHOWN); rank++) {
            sum += values.get(rank);
            text.append(format(
                    "\n%9d %11.4g %6.1f%% %10.1f%%%s",
                    rank + 1,
                    values.get(rank),
                    100 * values.get(rank) / total,
                    100 * sum / total,
                    rank < found.count() ? "" : "  noise"));
        }
        return text.toString();
    }

    private static String json(PrincipalComponents found) {
        return Json.text(json -> {
            json.writeNumberField("schema", SCHEMA);
            json.writeStringField("method", found.method());
            json.writeNumberField("rows", found.rows());
            json.writeNumberField("columns", found.columns().size());
            json.writeNumberField("count", found.count());
            Json.writeNumbers(json, "posterior", rounded(found.posterior()));
            json.writeNumberField("noise_variance", rounded(List.of(found.noiseVariance()))[0]);
            Json.writeNumbers(json, "eigenvalues", rounded(found.eigenvalues()));
            writeTextsIfAny(json, "warnings", found.warnings());
        });
    }

    /** To the digits that single precision holds. */
    private static double[] rounded(List<Double> values) {
        return values.stream()
                .mapToDouble(value -> Double.parseDouble(format("%.6e", value)))
                .toArray();
    }
}
