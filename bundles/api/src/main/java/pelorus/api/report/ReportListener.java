package pelorus.api.report;

import pelorus.api.estimate.AngularSpectrum;

/**
 * Register one as a service to receive the gateway's reports. Calls come one at a time and in order, on a thread of
 * the listener's own. One that falls far behind loses its oldest reports, and costs the others nothing.
 */
public interface ReportListener {
    /** While a listener is away for a swap, its reports wait, within a bound, for the next one of the same name. */
    String name();

    default void onDetection(Detection detection) {}

    default void onTrack(TrackEvent event) {}

    /** No frame follows for now: the input is over or lost, or the gateway is stopping. */
    default void onSilence() {}

    /** The spectrum over angle is computed only while some listener wants it. */
    default boolean wantsSpectrum() {
        return false;
    }

    default void onSpectrum(AngularSpectrum spectrum) {}

    /** Whether all that it received has been passed on. A gateway whose input is over waits for this before it ends. */
    default boolean delivered() {
        return true;
    }
}
