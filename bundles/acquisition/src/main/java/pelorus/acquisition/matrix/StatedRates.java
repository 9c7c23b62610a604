package pelorus.acquisition.matrix;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.Quoted;

/** The sample rates among the variables of a file. */
record StatedRates(String file, Map<String, Double> ratesHz) {
    private static final String STRUCT = "(.*\\.)?";
    private static final String RATE = "(?i:(fs|f_s|sr|rate|srate|sampl(e|ing)_?(rate|freq(uency)?))(_?hz)?)";

    /** As {@code fs_new} or {@code origFs}: never used, but a reason to doubt {@code fs}. */
    private static final String RIVAL =
            "(.*_|.*[a-z](?=[A-Z]))?(?i:fs|sr|srate|sampl(e|ing)_?rate)([_\\d].*|[A-Z][a-z].*)?";

    private static final int MOST_LISTED = 6;

    static StatedRates of(String file, List<Variable> variables) throws IOException {
        Map<String, Double> ratesHz = new LinkedHashMap<>();
        for (Variable variable : variables) {
            if (variable.size() == 1 && variable.name().matches(STRUCT + "(" + RATE + "|" + RIVAL + ")")) {
                ratesHz.put(variable.name(), new MatrixRows(variable.matrix()).at(0, 0, 0));
            }
        }
        ratesHz.values().removeIf(hz -> !Double.isFinite(hz));
        return new StatedRates(file, ratesHz);
    }

    /** A file's only rate wins over the user's. Of several, the user's is taken, or else the one beside the samples. */
    Optional<Double> rateHz(String variable, Settings settings, List<String> warnings) {
        List<Double> stated = named(STRUCT + RATE);
        if (stated.isEmpty() || named(".*").size() == 1) {
            return stated.stream().findFirst();
        }
        String struct = variable.substring(0, variable.lastIndexOf('.') + 1);
        List<Double> nearest = stated.size() == 1 ? stated : named(Pattern.quote(struct) + RATE);
        Optional<Double> givenHz = SourceKeys.RATE.find(settings);
        String several = file + " states several rates ("
                + ratesHz.entrySet().stream()
                        .limit(MOST_LISTED)
                        .map(rate -> Quoted.of(rate.getKey()) + " = " + Parsers.plain(rate.getValue()))
                        .collect(Collectors.joining(", "))
                + ")";
        if (givenHz.isEmpty() && nearest.size() != 1) {
            throw new BadInputException(several + ". Give that of the samples with " + SourceKeys.RATE.label() + ".");
        }
        double usedHz = givenHz.orElseGet(() -> nearest.get(0));
        if (givenHz.filter(ratesHz::containsValue).isEmpty()) {
            warnings.add(several + "; " + Parsers.plain(usedHz) + " Hz is used, and " + SourceKeys.RATE.label()
                    + " chooses another");
        }
        return Optional.of(usedHz);
    }

    private List<Double> named(String pattern) {
        return ratesHz.entrySet().stream()
                .filter(rate -> rate.getKey().matches(pattern))
                .map(Map.Entry::getValue)
                .distinct()
                .toList();
    }
}
