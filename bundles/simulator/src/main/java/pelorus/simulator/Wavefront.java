package pelorus.simulator;

import java.util.function.DoubleSupplier;
import pelorus.simulator.random.SeededRandom;

/** One emitter's sound at the array's first sensor, a block at a time. */
final class Wavefront {
    private static final double FADE_S = 0.005;

    final Emitter emitter;

    /** Among the scene's emitters. */
    final int index;

    /** The present block, with what came before it and what comes after. */
    final float[] history;

    private final double rateHz;
    private final double amplitude;
    private final DoubleSupplier waveform;
    private long nextSample;
    private int silentSamples;

    /** The history begins at the given sample of the scene. */
    Wavefront(SoundScene scene, int index, long seed, int length, long firstSample) {
        this.index = index;
        emitter = scene.emitters().get(index);
        rateHz = scene.format().rateHz();
        amplitude = SeededRandom.amplitude(emitter.powerDb());
        waveform = Waveforms.of(emitter.sound(), rateHz, Seeds.SIGNAL.of(seed, index));
        history = new float[length];
        nextSample = firstSample;
        advance(length);
    }

    void advance(int samples) {
        System.arraycopy(history, samples, history, 0, history.length - samples);
        for (int i = history.length - samples; i < history.length; i++) {
            double fade = fade(nextSample++ / rateHz);
            history[i] = fade > 0 ? (float) (amplitude * fade * waveform.getAsDouble()) : 0;
            silentSamples = fade > 0 ? 0 : Math.min(silentSamples + 1, history.length);
        }
    }

    boolean isSilent() {
        return silentSamples == history.length;
    }

    /** A source that is there at time 0 has been there for long. */
    private double fade(double timeS) {
        double sinceS = emitter.startS() <= 0 ? FADE_S : timeS - emitter.startS();
        return Math.min(1, Math.min(sinceS, emitter.endS() - timeS) / FADE_S);
    }
}
