package pelorus.lab.training;

import java.util.function.Consumer;
import pelorus.estimator.judge.Weights;

/** The scenes that one model learns from, and how it is fitted to them. */
public interface Curriculum {
    /** The model's name. Its weights are the resource of that name with {@code .weights} added. */
    String name();

    /** How many scenes the shipped weights were fitted to. */
    int defaultScenes();

    /**
     * Draws and measures scenes, and fits the model. It may use the common pool, but the result must depend on the two
     * numbers alone.
     *
     * @param report takes lines on the progress, and on how the model does on scenes that it was not fitted to
     */
    Weights train(long seed, int scenes, Consumer<String> report);
}
