package pelorus.estimator.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two coherent sources of equal power can cancel at a healthy antenna. itests/scripts/auto-table prints the figures. */
class CancellationSweepTest {
    private static final boolean FULL = Boolean.getBoolean("pelorus.full");
    private static final int FRAMES = FULL ? 2000 : 100;
    private static final int ANTENNAS = 5;

    @ParameterizedTest
    @CsvSource({"10,0.02", "30,0.07"})
    void aHealthyAntennaIsSeldomBlamed(double db, double statedShare) {
        SplittableRandom random = new SplittableRandom(Long.getLong("seed", 1));
        int blamed = 0;
        for (int frame = 0; frame < FRAMES; frame++) {
            boolean any = twoTones(random, db).estimate().warnings().stream()
                    .anyMatch(warning -> warning.startsWith("channel"));
            blamed += any ? 1 : 0;
        }
        if (FULL) {
            System.out.printf(
                    Locale.ROOT,
                    "coherent sources at %.0f dB: an antenna blamed in %.1f%%%n",
                    db,
                    100.0 * blamed / FRAMES);
        }
        double expected = statedShare * FRAMES;
        assertThat((double) blamed).isLessThanOrEqualTo(expected + 3 * Math.sqrt(expected));
    }

    /** On one frequency, with any phase between them. The level is each tone's, per antenna. */
    private static FaultScene twoTones(SplittableRandom random, double db) {
        FaultScene scene = FaultScene.antennas(random, ANTENNAS);
        double size = Math.sqrt(2 * FaultScene.SAMPLES * Math.pow(10, db / 10));
        int bin = random.nextInt(100, 2000);
        for (int tone = 0; tone < 2; tone++) {
            double angleDeg = scene.freeAngleDeg();
            double rad = random.nextDouble(2 * Math.PI);
            scene.anglesDeg.add(angleDeg);
            for (int sensor = 0; sensor < ANTENNAS; sensor++) {
                scene.add(sensor, bin, size, 0, rad + Math.PI * sensor * Math.cos(Math.toRadians(angleDeg)));
            }
        }
        return scene;
    }
}
