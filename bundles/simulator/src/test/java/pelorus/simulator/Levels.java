package pelorus.simulator;

final class Levels {
    private Levels() {}

    static double meanSquare(float[] values, int first, int stride) {
        double sum = 0;
        for (int i = first; i < values.length; i += stride) {
            sum += (double) values[i] * values[i];
        }
        return sum * stride / values.length;
    }
}
