package pelorus.cli.evaluate;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pelorus.cli.page.Chart.Pen;
import pelorus.estimator.paper.Method;

/** The methods that are compared. The known ones are told the count, which shows what counting costs. */
enum Contender {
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

    Contender(String label, @Nullable Method paperMethod, Pen pen) {
        this.label = label;
        this.paperMethod = paperMethod;
        this.pen = pen;
    }

    String label() {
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
