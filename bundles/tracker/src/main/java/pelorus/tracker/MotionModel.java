package pelorus.tracker;

/** The ways in which a source may move. A track weighs them all, so that nobody has to set a speed. */
enum MotionModel {
    /** Seated or mounted: it sways by half a degree in a second, and stays so for a minute. */
    STILL(0.5, 60),
    /** Passing by: its rate changes by 1°/s in a second, and it keeps that up for 20 s. */
    STEADY(1, 20),
    /** Starting, stopping or turning: its rate changes by 20°/s in a second, which is soon over. */
    TURNING(20, 1);

    private final double changePerS;
    private final double lastsS;

    MotionModel(double changePerS, double lastsS) {
        this.changePerS = changePerS;
        this.lastsS = lastsS;
    }

    KalmanState predict(KalmanState state, double stepS) {
        double drift = changePerS * changePerS;
        return this == STILL ? state.halted(drift * stepS) : state.moved(stepS, drift);
    }

    /** The chance of going over to {@code next} within a step. */
    double chanceOf(MotionModel next, double stepS) {
        double leaves = -Math.expm1(-stepS / lastsS);
        return next == this ? 1 - leaves : leaves / 2;
    }
}
