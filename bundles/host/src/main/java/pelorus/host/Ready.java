package pelorus.host;

/**
 * A service that the launcher registers once every bundle has been started, and withdraws before it stops any at the
 * end of the process. Frames flow only in between, so no listener misses the first or the last of them.
 */
public interface Ready {}
