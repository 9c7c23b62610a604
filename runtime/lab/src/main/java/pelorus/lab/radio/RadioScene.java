package pelorus.lab.radio;

import java.util.List;
import java.util.stream.IntStream;
import pelorus.api.source.SampleSource;
import pelorus.api.source.StreamFormat;
import pelorus.api.space.Vector3;
import pelorus.simulator.Flaws;
import pelorus.simulator.PaperFrame;
import pelorus.simulator.PaperScene;
import pelorus.simulator.Playback;
import pelorus.simulator.Scene;

/** The sources and channels of a {@link PaperScene}, heard through real antennas, paths and receivers. */
public record RadioScene(PaperScene paper, RadioFlaws radioFlaws) implements Scene {
    @Override
    public StreamFormat format() {
        return paper.format();
    }

    @Override
    public SampleSource play(long seed) {
        RadioMixer mixer =
                new RadioMixer(paper.pointsWavelengths(), flaws(seed), radioFlaws, paper.frameSamples(), seed);
        return new Playback(format(), frame -> {
            PaperFrame clean = paper.draw(seed, frame);
            List<Transmission> sources = IntStream.range(0, clean.anglesDeg().length)
                    .mapToObj(k -> new Transmission(
                            Vector3.towards(clean.anglesDeg()[k], 0), Vector3.ZERO, clean.amplitudes()[k]))
                    .toList();
            return mixer.mix(sources, clean.noisePower() * clean.bins(), frame);
        });
    }

    @Override
    public Flaws flaws(long seed) {
        return paper.flaws(seed);
    }
}
