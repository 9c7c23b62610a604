package pelorus.locator.match;

/** Names a track among all gateways. */
public record TrackId(String gateway, String run, long track) {}
