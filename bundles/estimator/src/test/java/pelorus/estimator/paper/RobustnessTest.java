package pelorus.estimator.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import pelorus.api.estimate.Estimate;
import pelorus.api.estimate.Estimator;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.Spectra;
import pelorus.fixtures.Allocation;
import pelorus.simulator.Emitter;
import pelorus.simulator.PaperScene;
import pelorus.simulator.Sound;
import pelorus.simulator.SoundScene;

class RobustnessTest {
    private static final PaperScene RADIO =
            new PaperScene().sensors(5).bins(512).snrDb(20).anglesDeg(65);
    private static final SoundScene ROOM =
            new SoundScene().sensors(5, 0.03).durationS(0.5).snrDb(25).add(Emitter.at(65, Sound.WHITE));

    @ParameterizedTest
    @EnumSource
    void flatAndIdenticalChannelsGiveFiniteResultsAndLeaveNoTrace(Method method) {
        assertRecovers(method, RADIO.format(), RADIO.draw(1).samples());
        assertRecovers(method, ROOM.format(), ROOM.samples(1));
    }

    private static void assertRecovers(Method method, StreamFormat format, float[] good) {
        Rig rig = new Rig(format, Map.of("estimator.sources.max", "2"));
        Estimator estimator = rig.estimator(method);
        int width = format.floatsPerSample();
        float[] identical = new float[good.length];
        float[] oneChannel = new float[good.length];
        for (int i = 0; i < good.length; i++) {
            identical[i] = good[i / width * width + i % (width / format.channels())];
            oneChannel[i] = i % width == 0 ? good[i] : 0;
        }

        Estimate silence = estimator.estimate(rig.spectra(new float[good.length]));
        assertThat(silence.count()).isZero();
        assertThat(silence.credible()).isFalse();
        assertThat(silence.noiseToSignal()).isEqualTo(1);
        assertThat(estimator.estimate(rig.spectra(oneChannel)).count()).isZero();
        for (float[] samples : List.of(new float[good.length], identical, oneChannel)) {
            assertFinite(estimator, rig.spectra(samples));
        }
        assertThat(Rig.anglesDeg(estimator.estimate(rig.spectra(good))))
                .containsExactly(new double[] {65}, within(1.0));
    }

    @Test
    void anyArraySectorAndFrameGiveFiniteResultsInsideTheSector() {
        Random random = new Random(3);
        for (int trial = 0; trial < 200; trial++) {
            int sensors = 2 + random.nextInt(9);
            PaperScene scene = new PaperScene()
                    .sensors(sensors, Math.pow(10, random.nextDouble(-3, 1)))
                    .anglesDeg(random.doubles(random.nextInt(4), 0, 180).toArray())
                    .bins(4 << random.nextInt(6))
                    .overlap(random.nextInt(2))
                    .snrDb(random.nextDouble(-20, 150));
            double lowDeg = random.nextDouble(0, 90);
            double highDeg = lowDeg + 90 * Math.pow(random.nextDouble(0.1, 1), 4);
            String known = trial % 3 == 0 ? String.valueOf(random.nextInt(sensors)) : "";
            Rig rig = new Rig(
                    scene.format(),
                    Map.of(
                            "frame.length",
                            String.valueOf(scene.frameSamples()),
                            "array.sector",
                            lowDeg + ":" + highDeg,
                            "estimator.sources",
                            known));

            Estimate estimate = assertFinite(
                    rig.estimator(Method.values()[trial % 5]),
                    rig.spectra(scene.draw(trial).samples()));

            assertThat(estimate.sources())
                    .allMatch(source -> source.angleDeg() >= lowDeg - 0.05 && source.angleDeg() <= highDeg + 0.05);
        }
    }

    @ParameterizedTest
    @EnumSource
    void memoryIsTakenAtTheStartAndWithinWhatWasDeclared(Method method) {
        PaperScene large = new PaperScene().bins(512).snrDb(20);
        assertFixedMemory(method, Rig.of(large), large.draw(1).samples());
        assertFixedMemory(method, new Rig(ROOM.format(), Map.of()), ROOM.samples(1));
    }

    private static void assertFixedMemory(Method method, Rig rig, float[] samples) {
        Spectra spectra = rig.spectra(samples);
        Estimator estimator = rig.estimator(method);

        assertThat(Allocation.bytesOf(() -> rig.estimator(method))).isLessThanOrEqualTo(rig.memoryBytes(method));
        assertThat(Allocation.bytesOf(() -> estimator.estimate(spectra))).isLessThan(2000);
    }

    /** A record prints all its numbers, so its text shows any that is not finite. */
    private static Estimate assertFinite(Estimator estimator, Spectra spectra) {
        Estimate estimate = estimator.estimate(spectra);
        assertThat(estimate + " " + estimator.angularSpectrum(spectra)).doesNotContain("NaN", "Infinity");
        return estimate;
    }
}
