package pelorus.cli.pca;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pelorus.acquisition.data.DataFile;
import pelorus.acquisition.data.DataMatrix;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.cli.options.ForceOption;
import pelorus.cli.options.KeyOptions;
import pelorus.cli.options.Subcommand;
import pelorus.finder.SampleCovariance;
import pelorus.finder.pca.Pca;
import pelorus.finder.pca.PrincipalComponents;
import pelorus.lab.export.PcaExport;
import pelorus.lab.plot.ScreePlot;
import pelorus.protocol.keys.SharedKeys;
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
public final class PcaCommand extends Subcommand {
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
    private FileOptions reading = new FileOptions();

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

    @Mixin
    private ForceOption force = new ForceOption();

    private static final class FileOptions extends KeyOptions {
        FileOptions() {
            offer(SourceKeys.VARIABLE, "NAME", "The matrix, in a NumPy or MATLAB file with several.");
            offerSwitch(SourceKeys.IQ_PAIRS, "Each two columns, or two variables, are real and imaginary parts.");
            offer(SourceKeys.RAW, "TYPE", "Headerless rows of numbers, named as in NumPy: float32, complex64, ...");
            offer(SourceKeys.RAW_CHANNELS, "N", "The columns of a raw file.");
        }
    }

    @Override
    protected void run() throws IOException {
        Pca pca = new Pca(method.toLowerCase(Locale.ROOT), !uncentred, standardised);
        Optional<ScreePlot> plot =
                page == null ? Optional.empty() : Optional.of(new ScreePlot(page, force.overwrite()));
        Settings settings = new Settings(reading.values())
                .with(SharedKeys.CHANNELS.name(), columns)
                .with(SourceKeys.TIME_AXIS.name(), transposed ? "columns" : "rows");
        if (observations == null) {
            try (DataFile data = DataFile.ofObservations(file, settings)) {
                report(pca.analyze(data), Optional.of(data), plot);
            }
        } else if (transposed || !columns.isEmpty()) {
            throw new BadInputException(
                    "--transpose and --columns are for observations. Leave them out with --covariance.");
        } else {
            report(pca.analyze(SampleCovariance.read(file, observations, settings)), Optional.empty(), plot);
        }
    }

    private void report(PrincipalComponents found, Optional<DataMatrix> data, Optional<ScreePlot> plot)
            throws IOException {
        out().println(json ? PcaText.json(found) : PcaText.table(found));
        out().flush();
        found.warnings().forEach(this::warn);
        if (plot.isPresent()) {
            plot.get().write(found, file.toFile().getName(), PcaText.summary(found));
        }
        if (arrayFolder != null) {
            PcaExport.write(found, data, arrayFolder, force.overwrite());
        }
    }
}
