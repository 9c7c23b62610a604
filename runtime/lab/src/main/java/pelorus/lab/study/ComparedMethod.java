package pelorus.lab.study;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pelorus.estimator.paper.Method;
import pelorus.lab.chart.Chart.Pen;

/** The methods that are compared. The known ones are told the count, which shows what counting costs. */
public enum ComparedMethod {
    AUTO("auto", null, Pen.BLACK),
    MAP_DTFT("map-dtft", Method.MAP_DTFT, Pen.BLUE),
    MAP_MUSIC("map-music", Method.MAP_MUSIC, Pen.RED),
    MAP_PCA("map-pca", Method.MAP_PCA, Pen.GREEN),
    AIC("aic", Method.AIC, Pen.PINK),
    MDL("mdl", Method.MDL, Pen.AMBER),
    KNOWN_DTFT("known-dtft", Method.MAP_DTFT, Pen.SKY),
    KNOWN_MUSIC("known-music", Method.MAP_MUSIC, Pen.GREY);

    private final String label;
    private final @Nullable Method paperMethod;
    private final Pen pen;

    ComparedMethod(String label, @Nullable Method paperMethod, Pen pen) {
        this.label = label;
        this.paperMethod = paperMethod;
        this.pen = pen;
    }

    public String label() {
        return label;
    }

    Optional<Method> paperMethod() {
        return Optional.ofNullable(paperMethod);
    }

    Pen pen() {
        return pen;
    }

    boolean counts() {
        return this != KNOWN_DTFT && this != KNOWN_MUSIC;
    }
}
