package pelorus.api.station;

/** The locator's service to the console. Both forms are JSON in UTF-8. */
public interface SiteMap {
    /** Stations, bearings, fixes and trails in metres, for the plan view. It is no interface for programs. */
    byte[] plan();

    /** The same after RFC 7946. It has no features unless the stations have a latitude and a longitude. */
    byte[] geoJson();
}
