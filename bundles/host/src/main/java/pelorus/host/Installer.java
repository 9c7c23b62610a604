package pelorus.host;

import java.util.Optional;

/** Puts changes on probation, and takes back those that fail it. It checks no signature: its callers do. */
public interface Installer {
    /** Why this package would be refused as a replay, if it would. */
    Optional<String> objectionTo(Change.Signed signed);

    /** Returns before the change is tried, with its refusal or as executing. Empty while another is being tried. */
    Optional<Outcome> submit(Change change);

    /** The outcome of one of the recent signed changes that were tried, also before a restart. */
    Optional<Outcome> outcome(String id);

    /** The newest of those outcomes. */
    Optional<Outcome> latest();
}
