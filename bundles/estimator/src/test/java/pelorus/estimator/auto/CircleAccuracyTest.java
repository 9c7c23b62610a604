package pelorus.estimator.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pelorus.api.estimate.Estimate;
import pelorus.api.space.Vector3;
import pelorus.simulator.PaperScene;

/** Five antennas on a circle, half a wave from one to the next, as a KrakenSDR has them. */
@Tag("slow")
class CircleAccuracyTest {
    private static final boolean FULL = Boolean.getBoolean("pelorus.full");
    private static final double RADIUS_WAVELENGTHS = 0.25 / Math.sin(Math.PI / 5);
    private static final int BINS = 4096;

    private final SplittableRandom random = new SplittableRandom(1);
    private final PaperScene scene = new PaperScene()
            .bins(BINS)
            .signal(PaperScene.Signal.NOISE)
            .snrDb(10)
            .pointsWavelengths(IntStream.range(0, 5)
                    .mapToObj(m -> Vector3.towards(72 * m, 0).times(RADIUS_WAVELENGTHS))
                    .toList());

    @Test
    void twoEmittersAnywhereRoundItAreFoundWithinTwoDegrees() {
        Rig rig = new Rig(scene);
        int runs = FULL ? 2000 : 200;
        int right = 0;
        for (int run = 0; run < runs; run++) {
            double firstDeg = random.nextDouble(360);
            double secondDeg = firstDeg + random.nextDouble(30, 330);
            Estimate estimate =
                    rig.estimate(scene.anglesDeg(firstDeg, secondDeg).draw(run).samples());
            right += estimate.count() == 2 && missDeg(estimate, firstDeg) <= 2 && missDeg(estimate, secondDeg) <= 2
                    ? 1
                    : 0;
        }
        print("two emitters right within 2°", (double) right / runs);

        assertThat((double) right / runs).isGreaterThanOrEqualTo(0.95);
    }

    /** By hand: the variance is (1 + 1 / S) / (N S (2π r)²) rad², for N snapshots and the SNR S after the array's gain. */
    @Test
    void theAzimuthReachesTheCramerRaoBound() {
        Rig rig = new Rig(scene);
        int runs = FULL ? 2000 : 200;
        double squares = 0;
        for (int run = 0; run < runs; run++) {
            double deg = random.nextDouble(360);
            squares +=
                    Math.pow(missDeg(rig.estimate(scene.anglesDeg(deg).draw(run).samples()), deg), 2);
        }
        double boundDeg = Math.toDegrees(Math.sqrt(1.1 / (BINS * 10.0)) / (2 * Math.PI * RADIUS_WAVELENGTHS));
        print("error over the Cramér-Rao bound", Math.sqrt(squares / runs) / boundDeg);

        assertThat(Math.sqrt(squares / runs) / boundDeg).isBetween(0.85, 1.2);
    }

    private static double missDeg(Estimate estimate, double azimuthDeg) {
        return estimate.sources().stream()
                .mapToDouble(source -> Math.abs(Math.IEEEremainder(source.bearingDeg() - azimuthDeg, 360)))
                .min()
                .orElse(180);
    }

    private static void print(String row, double figure) {
        if (FULL) {
            System.out.println("circle of five, " + row + ": " + figure);
        }
    }
}
