package pelorus.acquisition.matrix;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.recording.Recording;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.support.settings.Quoted;

/** Finds the samples and their rate among the variables of a file. */
public record Variables(String file, List<Variable> all) {
    private static final int MOST = 4096;

    private static final int MOST_LISTED = 12;

    /** Fewer numbers are a setting, such as the sensors' places, and no recording. */
    private static final int FEWEST_NUMBERS = 32;

    public static void requireFew(String file, int count) {
        if (count > MOST) {
            throw new BadInputException(file + " has more than " + MOST
                    + " variables, the most that Pelorus reads. Save the samples alone.");
        }
    }

    /** Several chosen variables are channels side by side; with {@code source.iq.pairs}, each two are I and Q. */
    public List<Recording> recordings(Settings settings) throws IOException {
        List<Variable> chosen = chosen(settings).orElseGet(() -> List.of(onlyCandidate()));
        boolean paired = SourceKeys.IQ_PAIRS.get(settings) && chosen.size() % 2 == 0;
        StatedRates rates = StatedRates.of(file, all);
        List<Recording> recordings = new ArrayList<>();
        for (int i = 0; i < chosen.size(); i += paired ? 2 : 1) {
            Variable variable = chosen.get(i);
            Matrix matrix = paired ? complex(variable.matrix().name(), variable, chosen.get(i + 1)) : variable.matrix();
            List<String> warnings = new ArrayList<>();
            Optional<Double> rateHz = rates.rateHz(variable.name(), settings, warnings);
            recordings.add(MatrixReading.recording(matrix.labelled(List.of(), List.of(), warnings), settings, rateHz));
        }
        return recordings;
    }

    /** One variable as a plain matrix, or two as its real and imaginary parts. Of several, a likely one is taken. */
    public Matrix matrix(Settings settings, Predicate<Matrix> likely) {
        List<Variable> matrices =
                all.stream().filter(variable -> variable.matrix().columns() > 1).toList();
        List<Variable> likelier = matrices.stream()
                .filter(variable -> likely.test(variable.matrix()))
                .toList();
        List<Variable> chosen = chosen(settings).orElse(likelier.isEmpty() ? matrices : likelier);
        if (chosen.size() == 2 && SourceKeys.VARIABLE.isSet(settings) && SourceKeys.IQ_PAIRS.get(settings)) {
            return complex(file, chosen.get(0), chosen.get(1));
        }
        if (chosen.size() != 1) {
            throw new BadInputException(file + " holds " + list(all) + ". "
                    + (matrices.isEmpty()
                            ? "Save a matrix of numbers with two axes."
                            : "Name one matrix with " + SourceKeys.VARIABLE.label() + "."));
        }
        return chosen.get(0).matrix();
    }

    private Optional<List<Variable>> chosen(Settings settings) {
        return SourceKeys.VARIABLE
                .find(settings)
                .filter(names ->
                        !all.stream().allMatch(variable -> variable.name().isEmpty()))
                .map(names -> names.stream().map(this::named).toList());
    }

    private Matrix complex(String name, Variable inPhase, Variable quadrature) {
        Matrix real = inPhase.matrix();
        Matrix imaginary = quadrature.matrix();
        if (!real.shape().equals(imaginary.shape()) || real.isComplex() || imaginary.isComplex()) {
            throw new BadInputException("In " + file + ", " + inPhase.describe() + " and " + quadrature.describe()
                    + " cannot be I and Q. Name two real arrays of one shape, or leave out --iq-pairs.");
        }
        List<Plane> planes = List.of(real.planes().get(0), imaginary.planes().get(0));
        return new Matrix(name, real.rows(), real.columns(), planes);
    }

    private Variable named(String name) {
        return all.stream()
                .filter(variable -> variable.name().equals(name) && variable.size() > 1)
                .findFirst()
                .orElseThrow(() ->
                        new BadInputException(file + " has no vector or matrix of numbers named " + Quoted.of(name)
                                + ". It holds " + list(all) + ". Correct " + SourceKeys.VARIABLE.label() + "."));
    }

    private Variable onlyCandidate() {
        List<Variable> large = all.stream()
                .filter(variable -> variable.size() >= FEWEST_NUMBERS)
                .toList();
        List<Variable> matrices = large.stream()
                .filter(variable -> variable.matrix().columns() > 1)
                .toList();
        List<Variable> candidates = matrices.isEmpty() ? large : matrices;
        if (candidates.isEmpty()) {
            throw new BadInputException(file + " holds " + list(all)
                    + ", and no recording. Save the samples as one real or"
                    + " complex array with two axes, time and channels, and at least " + FEWEST_NUMBERS + " numbers.");
        }
        if (candidates.size() > 1) {
            throw new BadInputException(file + " holds several arrays: " + list(candidates) + ". Name the samples with "
                    + SourceKeys.VARIABLE.label()
                    + ". Several names are channels side by side, or I and Q with --iq-pairs.");
        }
        return candidates.get(0);
    }

    private static String list(List<Variable> variables) {
        String some =
                variables.stream().limit(MOST_LISTED).map(Variable::describe).collect(Collectors.joining(", "));
        return variables.isEmpty() ? "nothing" : variables.size() > MOST_LISTED ? some + " and more" : some;
    }
}
