package pelorus.estimator.paper;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The paper's ways to count sources. */
public enum Method {
    MAP_DTFT("map-dtft"),
    MAP_MUSIC("map-music"),
    MAP_PCA("map-pca"),
    AIC("aic"),
    MDL("mdl");

    private final String label;

    Method(String label) {
        this.label = label;
    }

    /** Its value of {@code estimator.method}. */
    public String label() {
        return label;
    }

    public static List<String> labels() {
        return Arrays.stream(values()).map(Method::label).toList();
    }

    public static Optional<Method> labelled(String label) {
        return Arrays.stream(values())
                .filter(method -> method.label.equals(label))
                .findFirst();
    }

    /** AIC and MDL pick a count without saying how likely it is. */
    boolean hasPosterior() {
        return this != AIC && this != MDL;
    }
}
