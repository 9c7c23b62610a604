package pelorus.simulator;

/** What an {@link Emitter} sends out. */
public sealed interface Sound {
    /** Gaussian noise of equal power at all frequencies. */
    Sound WHITE = new Noise(0, Double.POSITIVE_INFINITY);

    Sound SPEECH = new Speech(140);

    /** Gaussian noise between two frequencies, falling by 24 dB an octave outside them. */
    record Noise(double lowHz, double highHz) implements Sound {}

    record Tone(double hz) implements Sound {}

    /** Syllables of harmonics under changing formants, some hissed, with short pauses between. */
    record Speech(double pitchHz) implements Sound {}
}
