package pelorus.lab.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.Layout;
import pelorus.simulator.PaperFrame;
import pelorus.simulator.PaperScene;
import pelorus.simulator.Scene;
import pelorus.simulator.SoundScene;

/** One scene at one SNR, of which runs are drawn. Any number of threads may draw. */
public record SweepPoint(Scene scene, double snrDb, Optional<Double> speedMPerS) {
    /** One run's samples and the truth behind them. Sound has no true amplitudes in the paper's sense. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and the samples are too many to copy.
    record Draw(float[] samples, double noisePower, Optional<PaperFrame> narrowband) {}

    public StreamFormat format() {
        return scene.format();
    }

    long frameSamples() {
        return format().lengthSamples().orElseThrow();
    }

    /** Rising. */
    public List<Double> anglesDeg() {
        double[] anglesDeg =
                scene instanceof PaperScene paper ? paper.trueAnglesDeg(0) : ((SoundScene) scene).trueAnglesDeg(0);
        return Arrays.stream(anglesDeg).sorted().boxed().toList();
    }

    /** The smallest gap between two sources; infinite with fewer. */
    double separationDeg() {
        List<Double> anglesDeg = anglesDeg();
        return IntStream.range(1, anglesDeg.size())
                .mapToDouble(source -> anglesDeg.get(source) - anglesDeg.get(source - 1))
                .reduce(Double.POSITIVE_INFINITY, Math::min);
    }

    Draw draw(long seed, Layout layout) {
        if (scene instanceof PaperScene paper) {
            PaperFrame frame = paper.draw(seed);
            return new Draw(frame.samples(), frame.noisePower(), Optional.of(frame));
        }
        SoundScene sound = (SoundScene) scene;
        double binHz =
                layout.bands() > 1 ? layout.bandsHz().get(1) - layout.bandsHz().get(0) : Double.NaN;
        double noisePerBin = sound.noiseMeanSquare() * binHz / (sound.format().rateHz() / 2);
        return new Draw(sound.samples(seed), noisePerBin, Optional.empty());
    }
}
