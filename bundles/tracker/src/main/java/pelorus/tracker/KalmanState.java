package pelorus.tracker;

/** A Gaussian over angle and rate, in degrees and seconds, with the steps of a Kalman filter. */
record KalmanState(double angleDeg, double rateDegPerS, double angleVariance, double covariance, double rateVariance) {
    /** Moves on at a steady rate, which itself drifts by {@code rateDrift} (°/s)² a second. */
    KalmanState moved(double stepS, double rateDrift) {
        double drift = rateDrift * stepS;
        return new KalmanState(
                angleDeg + rateDegPerS * stepS,
                rateDegPerS,
                angleVariance + stepS * (2 * covariance + stepS * (rateVariance + drift / 3)),
                covariance + stepS * (rateVariance + drift / 2),
                rateVariance + drift);
    }

    /** Stays where it is, give or take {@code addedVariance}. */
    KalmanState halted(double addedVariance) {
        return new KalmanState(angleDeg, 0, angleVariance + addedVariance, 0, 0);
    }

    /** The probability density, per degree, of measuring this angle. */
    double density(double measuredDeg, double variance) {
        double spread = angleVariance + variance;
        double missDeg = measuredDeg - angleDeg;
        return Math.exp(-missDeg * missDeg / (2 * spread)) / Math.sqrt(2 * Math.PI * spread);
    }

    KalmanState corrected(double measuredDeg, double variance) {
        double angleGain = angleVariance / (angleVariance + variance);
        double rateGain = covariance / (angleVariance + variance);
        double missDeg = measuredDeg - angleDeg;
        return new KalmanState(
                angleDeg + angleGain * missDeg,
                rateDegPerS + rateGain * missDeg,
                angleVariance * (1 - angleGain),
                covariance * (1 - angleGain),
                rateVariance - rateGain * covariance);
    }

    /** The Gaussian with the mean and covariance of a mixture. The weights need not add up to 1. */
    static KalmanState blend(KalmanState[] parts, double[] weights) {
        double total = 0;
        double angleDeg = 0;
        double rateDegPerS = 0;
        for (double weight : weights) {
            total += weight;
        }
        for (int i = 0; i < parts.length; i++) {
            angleDeg += weights[i] / total * parts[i].angleDeg;
            rateDegPerS += weights[i] / total * parts[i].rateDegPerS;
        }
        double angleVariance = 0;
        double covariance = 0;
        double rateVariance = 0;
        for (int i = 0; i < parts.length; i++) {
            double share = weights[i] / total;
            double angleOff = parts[i].angleDeg - angleDeg;
            double rateOff = parts[i].rateDegPerS - rateDegPerS;
            angleVariance += share * (parts[i].angleVariance + angleOff * angleOff);
            covariance += share * (parts[i].covariance + angleOff * rateOff);
            rateVariance += share * (parts[i].rateVariance + rateOff * rateOff);
        }
        return new KalmanState(angleDeg, rateDegPerS, angleVariance, covariance, rateVariance);
    }
}
