package pelorus.estimator.paper;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The paper's ways to count sources. */
public enum Method {
    MAP_DTFT,
    MAP_MUSIC,
    MAP_PCA,
    AIC,
    MDL;

    private final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');

    /** Its value of {@code estimator.method}. */
    public String label() {
        return label;
    }

    public static List<String> labels() {
        return Arrays.stream(values()).map(Method::label).toList();
    }

    /** AIC and MDL pick a count without saying how likely it is. */
    boolean hasPosterior() {
        return this != AIC && this != MDL;
    }
}
