package pelorus.locator;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.TrackEvent;
import pelorus.locator.map.Fix;
import pelorus.locator.map.FixEvent;
import pelorus.locator.map.SiteView;
import pelorus.locator.match.SiteSolver;
import pelorus.locator.match.StationBearings;
import pelorus.locator.order.Skips;
import pelorus.locator.order.TimedEvent;

/**
 * Turns the track events of several gateways into fixes. It goes by the events' own times and solves the site twice in
 * each second of them, so a replay gives the same fixes. Events must come in order of time. For one thread.
 */
public final class Locator {
    private static final double STEP_S = 0.5;

    private final Skips skips;
    private final Site site;
    private final FixKeeper keeper;
    private final Consumer<FixEvent> sink;
    private List<StationBearings> bearings = List.of();

    /** How far the site's time scale is ahead of the stations' clocks. Empty while none states a time. */
    private Optional<Double> shiftS = Optional.empty();

    private boolean unsolved;
    private double startS = Double.NaN;
    private double solvedS = Double.NEGATIVE_INFINITY;
    private double newestS = Double.NEGATIVE_INFINITY;
    private long turn;

    /** Fixes are numbered from after {@code lastId}. */
    public Locator(Skips skips, long lastId, Consumer<FixEvent> sink) {
        this.skips = skips;
        this.sink = sink;
        site = new Site(skips);
        keeper = new FixKeeper(lastId, this::report);
    }

    public void accept(TimedEvent timed) {
        if (timed.timeS() <= solvedS - (bearings.isEmpty() ? 0 : STEP_S)) {
            skips.add(Skips.Cause.LATE, timed.event());
            return;
        }
        FrameStamp stamp = timed.event().stamp();
        startS = Double.isNaN(startS) ? timed.timeS() - stamp.offsetS() - stamp.durationS() / 2 : startS;
        if (unsolved && Math.floor(timed.timeS() / STEP_S) > Math.floor(newestS / STEP_S)) {
            solve(timed.timeS() - newestS > TrackHistory.STALE_S);
        }
        shiftS = timed.shiftS().or(() -> shiftS);
        unsolved |= site.add(timed);
        newestS = Math.max(newestS, timed.timeS());
    }

    /** No event follows for now: what has come is solved, and every fix ends. */
    public void finish() {
        if (unsolved) {
            solve(true);
        }
        keeper.take(List.of(), solvedS, true);
        bearings = List.of();
    }

    public SiteView view() {
        return view(site.lastEvents());
    }

    /** With the stations that sent these events. */
    SiteView view(List<TrackEvent> lastEvents) {
        List<SiteView.Mast> stations = site.stations(lastEvents); // this may set the plane
        return new SiteView(site.plane(), stations, StationBearings.tracksOf(bearings), keeper.fixes());
    }

    public long lastId() {
        return keeper.lastId();
    }

    private void solve(boolean last) {
        solvedS = newestS;
        unsolved = false;
        bearings = site.bearingsAt(solvedS);
        keeper.take(new SiteSolver(bearings, keeper.established()).solve(keeper.sources(), turn++), solvedS, last);
    }

    private void report(TrackEvent.Kind kind, Fix fix) {
        Optional<Instant> time = shiftS.map(aheadS -> Instant.ofEpochMilli(Math.round(1e3 * (solvedS - aheadS))));
        sink.accept(new FixEvent(kind, fix, site.plane().placeOf(fix.point()), solvedS - startS, time));
    }
}
