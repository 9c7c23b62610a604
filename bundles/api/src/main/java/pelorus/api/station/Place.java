package pelorus.api.station;

/**
 * A place on the ground.
 *
 * @param geographic whether x and y are degrees of longitude and latitude in WGS 84, or metres east and north on a plan
 */
public record Place(double x, double y, boolean geographic) {}
