package pelorus.api.audio;

import java.util.Optional;

/**
 * Register one as a service to receive the samples of each frame, after the tracker has seen it. The next frame waits
 * for each call, so copy what you need and do the work on a thread of your own.
 */
public interface SampleListener {
    /** Asked for each frame. While the answer is no, the listener gets no other call and costs nothing. */
    boolean wantsSamples();

    void onSamples(SampleFrame frame);

    /** No frame follows for now: the input is over or lost, or the gateway is stopping. */
    default void onSilence() {}

    /** The name of the clip that it keeps of a living track, for that track's events. */
    default Optional<String> clipOf(long track) {
        return Optional.empty();
    }
}
