package pelorus.lab.study;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import pelorus.estimator.paper.Method;
import pelorus.lab.chart.Chart.Pen;

/** The methods that are compared. The known ones are told the count, which shows what counting costs. */
public enum ComparedMethod {
    AUTO(null, Pen.BLACK),
    MAP_DTFT(Method.MAP_DTFT, Pen.BLUE),
    MAP_MUSIC(Method.MAP_MUSIC, Pen.RED),
    MAP_PCA(Method.MAP_PCA, Pen.GREEN),
    AIC(Method.AIC, Pen.PINK),
    MDL(Method.MDL, Pen.AMBER),
    KNOWN_DTFT(Method.MAP_DTFT, Pen.SKY),
    KNOWN_MUSIC(Method.MAP_MUSIC, Pen.GREY);

    final @Nullable Method paperMethod;
    final Pen pen;

    ComparedMethod(@Nullable Method paperMethod, Pen pen) {
        this.paperMethod = paperMethod;
        this.pen = pen;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean counts() {
        return this != KNOWN_DTFT && this != KNOWN_MUSIC;
    }
}
