package pelorus.cli.pca;

import static pelorus.cli.text.Text.format;

import java.util.List;
import pelorus.finder.pca.PrincipalComponents;
import pelorus.support.json.Json;

/** Principal components for people, and as JSON. */
final class PcaText {
    private static final int SCHEMA = 1;

    /** Beyond the count. */
    private static final int NOISE_VALUES_SHOWN = 3;

    private PcaText() {}

    static String summary(PrincipalComponents found) {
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

    static String table(PrincipalComponents found) {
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

    static String json(PrincipalComponents found) {
        return Json.text(json -> {
            json.writeNumberField("schema", SCHEMA);
            json.writeStringField("method", found.method());
            json.writeNumberField("rows", found.rows());
            json.writeNumberField("columns", found.columns().size());
            json.writeNumberField("count", found.count());
            Json.writeNumbers(json, "posterior", rounded(found.posterior()));
            json.writeNumberField("noise_variance", rounded(List.of(found.noiseVariance()))[0]);
            Json.writeNumbers(json, "eigenvalues", rounded(found.eigenvalues()));
            if (!found.warnings().isEmpty()) {
                Json.writeTexts(json, "warnings", found.warnings());
            }
        });
    }

    /** To the digits that single precision holds. */
    private static double[] rounded(List<Double> values) {
        return values.stream()
                .mapToDouble(value -> Double.parseDouble(format("%.6e", value)))
                .toArray();
    }
}
