package pelorus.estimator.sound;

/** The stochastic Cramér-Rao bound for one source of white noise over the band (Stoica and Nehorai 1990). */
final class CramerRao {
    private CramerRao() {}

    static double boundDeg(Line line, double angleDeg, double snrDb, double seconds) {
        double centreM = line.positionsM().stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .orElseThrow();
        double varianceM2 = line.positionsM().stream()
                .mapToDouble(m -> Math.pow(m - centreM, 2))
                .average()
                .orElseThrow();
        double snr = Math.pow(10, snrDb / 10);
        // A frame holds one independent snapshot for each 1 / seconds of bandwidth.
        double squaredHzIntegral = (Math.pow(Scene.HIGH_HZ, 3) - Math.pow(Scene.LOW_HZ, 3)) / 3;
        double information = 2
                * snr
                * snr
                / (1 + snr)
                * seconds
                * squaredHzIntegral
                * varianceM2
                * Math.pow(2 * Math.PI / line.speedMPerS() * Math.sin(Math.toRadians(angleDeg)), 2);
        return Math.toDegrees(1 / Math.sqrt(information));
    }
}
