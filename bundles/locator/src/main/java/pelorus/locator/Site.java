package pelorus.locator;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import pelorus.api.report.TrackEvent;
import pelorus.api.station.Place;
import pelorus.api.station.Station;
import pelorus.locator.geometry.PlanePoint;
import pelorus.locator.geometry.Ray;
import pelorus.locator.geometry.SitePlane;
import pelorus.locator.map.SiteView;
import pelorus.locator.match.StationBearings;
import pelorus.locator.match.TrackBearing;
import pelorus.locator.match.TrackId;
import pelorus.locator.order.Skips;
import pelorus.locator.order.TimedEvent;

/** The stations and their living tracks, in one plane. */
final class Site {
    private static final int MAX_STATIONS = 64;
    private static final int MAX_TRACKS = 64;
    private static final double MAX_DISTANCE_M = 200e3;

    /** A station with no event for so long is no longer drawn. */
    static final double FORGOTTEN_S = 600;

    /** One run of one gateway. */
    private static final class Post {
        private final Map<Long, TrackHistory> tracks = new TreeMap<>();
        private TimedEvent last;

        Post(TimedEvent first) {
            last = first;
        }

        Station station() {
            return last.event().station().orElseThrow();
        }

        /** Recordings of several stations that were analysed on one machine share its id. */
        boolean isStationOf(TrackEvent event) {
            return last.event().stamp().gateway().equals(event.stamp().gateway())
                    && last.event().station().equals(event.station());
        }
    }

    private final Map<List<String>, Post> posts = new LinkedHashMap<>();
    private final Skips skips;
    private SitePlane plane = new SitePlane(new Place(0, 0, false));

    Site(Skips skips) {
        this.skips = skips;
    }

    SitePlane plane() {
        return plane;
    }

    /** False if it is skipped. */
    boolean add(TimedEvent timed) {
        TrackEvent event = timed.event();
        Place place = event.station().orElseThrow().place();
        posts.values().removeIf(post -> post.last.timeS() < timed.timeS() - FORGOTTEN_S);
        plane = posts.isEmpty() ? new SitePlane(place) : plane;
        List<String> key = List.of(event.stamp().gateway(), event.stamp().run());
        if (!posts.containsKey(key)) {
            // An earlier run of this station makes way. So does a silent one at its place, or anywhere on a full site.
            Predicate<Post> inTheWay = post ->
                    posts.size() >= MAX_STATIONS || post.station().place().equals(place);
            posts.values().removeIf(post -> post.isStationOf(event) || (post.tracks.isEmpty() && inTheWay.test(post)));
        }
        if (isElsewhere(place)) {
            skips.add(Skips.Cause.OTHER_SITE, event);
        } else if (!posts.containsKey(key) && posts.size() == MAX_STATIONS) {
            skips.add(Skips.Cause.TOO_MANY, event);
        } else {
            return add(posts.computeIfAbsent(key, unused -> new Post(timed)), timed);
        }
        return false;
    }

    private boolean isElsewhere(Place place) {
        return place.geographic() != plane.origin().geographic() || (place.geographic() && isFar(place));
    }

    private boolean isFar(Place place) {
        return Math.abs(place.y() - plane.origin().y()) > 45
                || plane.pointOf(place).distanceM(new PlanePoint(0, 0)) > MAX_DISTANCE_M;
    }

    private boolean add(Post post, TimedEvent timed) {
        post.last = timed;
        TrackHistory track = post.tracks.get(timed.event().track());
        if (track == null ? post.tracks.size() == MAX_TRACKS : !track.add(timed)) {
            skips.add(track == null ? Skips.Cause.TOO_MANY : Skips.Cause.LATE, timed.event());
            return false;
        }
        if (track == null && timed.event().kind() != TrackEvent.Kind.END) {
            post.tracks.put(timed.event().track(), new TrackHistory(timed));
        }
        return true;
    }

    /** The stations that have tracks. Of one that has none, nobody knows whether it listens. */
    List<StationBearings> bearingsAt(double timeS) {
        List<StationBearings> bearings = new ArrayList<>();
        int index = 0;
        for (Post post : posts.values()) {
            post.tracks.values().removeIf(track -> track.isStale(timeS));
            PlanePoint point = plane.pointOf(post.station().place());
            List<TrackBearing> observations = new ArrayList<>();
            for (TrackHistory track : post.tracks.values()) {
                TrackEvent event = track.last().event();
                TrackId id = new TrackId(event.stamp().gateway(), event.stamp().run(), event.track());
                List<Ray> rays = rays(post.station(), point, track, timeS);
                observations.add(new TrackBearing(index++, bearings.size(), id, rays, event.ageS(), track.timbre()));
            }
            if (!observations.isEmpty()) {
                bearings.add(new StationBearings(point, observations));
            }
            post.tracks.values().removeIf(TrackHistory::hasEnded);
        }
        return bearings;
    }

    List<TrackEvent> lastEvents() {
        return posts.values().stream().map(post -> post.last.event()).toList();
    }

    /** Before any event has been added, the first of these gives the plane. */
    List<SiteView.Mast> stations(List<TrackEvent> events) {
        List<SiteView.Mast> masts = new ArrayList<>();
        for (TrackEvent event : events) {
            Station station = event.station().orElseThrow();
            Place place = station.place();
            plane = posts.isEmpty() && masts.isEmpty() ? new SitePlane(place) : plane;
            if (!isElsewhere(place)) {
                double axisRad = plane.azimuthRad(place, station.axisDeg());
                masts.add(new SiteView.Mast(event.stamp().gateway(), plane.pointOf(place), axisRad));
            }
        }
        return masts;
    }

    private List<Ray> rays(Station station, PlanePoint point, TrackHistory track, double timeS) {
        TrackHistory.Angle angle = track.at(timeS);
        double stdRad = Math.toRadians(Math.hypot(angle.stdDeg(), station.axisStdDeg()));
        return Stream.concat(Stream.of(angle.deg()), track.last().event().aliasesDeg().stream())
                .flatMap(deg -> station.facing(track.last().event().direction()).azimuthsDeg(deg).stream())
                .map(deg -> new Ray(point, plane.azimuthRad(station.place(), deg), stdRad))
                .toList();
    }
}
