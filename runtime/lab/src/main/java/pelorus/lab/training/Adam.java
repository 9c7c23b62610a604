package pelorus.lab.training;

/** Gathers the gradient of one row of parameters, and steps along it (Loshchilov and Hutter's AdamW). */
final class Adam {
    private static final float MEAN_RATE = 0.1f;
    private static final float SQUARE_RATE = 0.01f;
    private static final float TINY = 1e-12f;

    private final float[] parameters;
    private final float[] gradient;
    private final float[] mean;
    private final float[] meanSquare;

    Adam(float[] parameters) {
        this.parameters = parameters;
        gradient = new float[parameters.length];
        mean = new float[parameters.length];
        meanSquare = new float[parameters.length];
    }

    /** The sum that the next step follows, to be added to. */
    float[] gradient() {
        return gradient;
    }

    void step(float rate, float decay) {
        for (int i = 0; i < parameters.length; i++) {
            // The tiny terms keep the moments of a dead unit from becoming subnormal, which is slow.
            mean[i] += MEAN_RATE * (gradient[i] + TINY - mean[i]);
            meanSquare[i] += SQUARE_RATE * (gradient[i] * gradient[i] + TINY - meanSquare[i]);
            parameters[i] -= rate * (mean[i] / (float) Math.sqrt(meanSquare[i]) + decay * parameters[i]);
            gradient[i] = 0;
        }
    }
}
