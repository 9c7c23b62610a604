package pelorus.simulator;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import pelorus.api.space.Vector3;

/** One emitter's sound on its way across the array, directly and by its reflections, a block at a time. */
final class Wavefront {
    static final int BLOCK_SAMPLES = 128;

    private static final double FADE_S = 0.005;
    private static final double FIRST_ECHO_S = 0.003;
    private static final double LAST_ECHO_S = 0.06;

    private final Emitter emitter;
    private final double rateHz;
    private final double amplitude;
    private final DoubleSupplier waveform;
    private final Vector3[] echoDirections;
    private final double[] echoDelaySamples;
    private final float echoAmplitude;
    /** The sound at the first sensor; the present block starts at {@link #past}. */
    private final float[] history;

    private final int past;
    private long nextSample;
    private int silentSamples;
    private Vector3 direction = Vector3.X;

    /** {@code reachSamples} is the most by which any sensor hears a wave before or after the first one. */
    Wavefront(Emitter emitter, int index, long seed, double rateHz, ArrayErrors errors, double reachSamples) {
        this.emitter = emitter;
        this.rateHz = rateHz;
        amplitude = Math.pow(10, emitter.powerDb() / 20);
        waveform = Waveforms.of(emitter.sound(), rateHz, Seeds.SIGNAL.of(seed, index));
        SplittableRandom random = Seeds.ECHOES.of(seed, index);
        double[] echoCosines = random.doubles(errors.echoes(), -1, 1).toArray();
        echoDelaySamples = random.doubles(errors.echoes(), FIRST_ECHO_S * rateHz, LAST_ECHO_S * rateHz)
                .toArray();
        echoDirections = Arrays.stream(echoCosines)
                .mapToObj(cosine -> ArrayErrors.echoDirection(cosine, random))
                .toArray(Vector3[]::new);
        echoAmplitude = (float) errors.echoAmplitude();
        int margin = (int) reachSamples + FractionalDelay.TAPS;
        past = margin + (errors.echoes() > 0 ? (int) (LAST_ECHO_S * rateHz) : 0);
        history = new float[past + BLOCK_SAMPLES + margin];
        nextSample = -(long) past - BLOCK_SAMPLES;
        generateFrom(0);
    }

    void advance(long block) {
        System.arraycopy(history, BLOCK_SAMPLES, history, 0, history.length - BLOCK_SAMPLES);
        generateFrom(history.length - BLOCK_SAMPLES);
        direction = emitter.directionAt((block + 0.5) * BLOCK_SAMPLES / rateHz);
    }

    /** Adds what a sensor hears that lies this many samples of travel from the first, and itself leads by some. */
    void addTo(float[] out, Vector3 travelSamples, double leadSamples) {
        if (silentSamples >= history.length) {
            return;
        }
        FractionalDelay.add(history, past + leadSamples + travelSamples.dot(direction), 1, out);
        for (int echo = 0; echo < echoDirections.length; echo++) {
            double position = past + leadSamples + travelSamples.dot(echoDirections[echo]) - echoDelaySamples[echo];
            FractionalDelay.add(history, position, echoAmplitude, out);
        }
    }

    private void generateFrom(int first) {
        for (int i = first; i < history.length; i++) {
            double fade = fade(nextSample++ / rateHz);
            history[i] = fade > 0 ? (float) (amplitude * fade * waveform.getAsDouble()) : 0;
            silentSamples = fade > 0 ? 0 : Math.min(silentSamples + 1, history.length);
        }
    }

    /** A source that is there at time 0 has been there for long. */
    private double fade(double timeS) {
        double sinceS = emitter.startS() <= 0 ? FADE_S : timeS - emitter.startS();
        return Math.min(1, Math.min(sinceS, emitter.endS() - timeS) / FADE_S);
    }
}
