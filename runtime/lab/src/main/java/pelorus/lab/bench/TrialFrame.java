package pelorus.lab.bench;

import java.util.stream.DoubleStream;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Sector;
import pelorus.pipeline.chain.Chain;
import pelorus.simulator.Emitter;
import pelorus.simulator.PaperScene;
import pelorus.simulator.Sound;
import pelorus.simulator.SoundScene;

/** A frame in which an array hears two sources, or one if it has only two sensors. A long one repeats itself. */
public final class TrialFrame {
    private static final int MAX_FLOATS = 1 << 20;
    private static final double SNR_DB = 20;

    private final long frameSamples;
    private final int blockSamples;
    private final float[] block;

    public TrialFrame(StreamFormat format, Layout layout) {
        frameSamples = layout.frameSamples();
        blockSamples = (int) Math.min(frameSamples, MAX_FLOATS / format.floatsPerSample());
        block = new float[blockSamples * format.floatsPerSample()];

        Sector sector = layout.sector();
        double[] anglesDeg = DoubleStream.of(0.35, 0.6)
                .limit(layout.sensors() - 1L)
                .map(share -> sector.lowDeg() + share * sector.widthDeg())
                .toArray();
        float[] heard = layout.wideband() ? sound(format, layout, anglesDeg) : radio(layout, anglesDeg);
        int heardParts = layout.wideband() ? 1 : 2;
        int parts = format.complex() ? 2 : 1;
        for (int n = 0; n < blockSamples; n++) {
            for (int sensor = 0; sensor < layout.sensors(); sensor++) {
                int from = (n * layout.sensors() + sensor) * heardParts % heard.length;
                int to = (n * format.channels() + layout.channels().get(sensor)) * parts;
                System.arraycopy(heard, from, block, to, parts);
            }
        }
    }

    /** By the wall clock: what other programs take from this machine, they would take from a gateway too. */
    public double meanComputeS(Chain chain, double forS) {
        long startNanos = System.nanoTime();
        double elapsedS = 0;
        int frames = 0;
        while (elapsedS < forS) {
            chain.frontEnd().begin();
            for (long left = frameSamples; left > 0; left -= blockSamples) {
                chain.frontEnd().add(block, 0, (int) Math.min(left, blockSamples));
            }
            chain.estimator().estimate(chain.frontEnd().finish());
            frames++;
            elapsedS = (System.nanoTime() - startNanos) * 1e-9;
        }
        return elapsedS / frames;
    }

    private float[] sound(StreamFormat format, Layout layout, double[] anglesDeg) {
        SoundScene scene = new SoundScene()
                .pointsM(layout.pointsM())
                .rateHz(format.rateHz())
                .speedMPerS(layout.speedMPerS())
                .durationS(blockSamples / format.rateHz());
        for (double angleDeg : anglesDeg) {
            scene = scene.add(Emitter.at(angleDeg, Sound.WHITE));
        }
        return scene.snrDb(SNR_DB).samples(1);
    }

    private float[] radio(Layout layout, double[] anglesDeg) {
        return new PaperScene()
                .pointsWavelengths(layout.pointsM().stream()
                        .map(point -> point.times(layout.cyclesPerMetre(0)))
                        .toList())
                .anglesDeg(anglesDeg)
                .bins(Math.max(16, blockSamples))
                .signal(PaperScene.Signal.NOISE)
                .snrDb(SNR_DB)
                .draw(1)
                .samples();
    }
}
