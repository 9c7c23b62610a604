package pelorus.tracker;

/** The ways in which a source may move. A track weighs them all, so that nobody has to set a speed. */
enum MotionModel {
    /** Seated or mounted: it sways by half a degree in a second, and stays so for a minute. */
    STILL(60),
    /** Passing by: its rate changes by 1°/s in a second, and it keeps that up for 20 s. */
    STEADY(20),
    /** Starting, stopping or turning: its rate changes by 20°/s in a second, which is soon over. */
    TURNING(1);

    private static final double SWAY_DEG = 0.5;
    private static final double STEADY_CHANGE_DEG_PER_S = 1;
    private static final double TURNING_CHANGE_DEG_PER_S = 20;

    private final double lastsS;

    MotionModel(double lastsS) {
        this.lastsS = lastsS;
    }

    KalmanState predict(KalmanState state, double stepS) {
        return switch (this) {
            case STILL -> state.halted(SWAY_DEG * SWAY_DEG * stepS);
            case STEADY -> state.moved(stepS, STEADY_CHANGE_DEG_PER_S * STEADY_CHANGE_DEG_PER_S);
            case TURNING -> state.moved(stepS, TURNING_CHANGE_DEG_PER_S * TURNING_CHANGE_DEG_PER_S);
        };
    }

    /** The chance of going over to {@code next} within a step. */
    double chanceOf(MotionModel next, double stepS) {
        double leaves = -Math.expm1(-stepS / lastsS);
        return next == this ? 1 - leaves : leaves / 2;
    }
}
