package example;

import org.osgi.service.component.annotations.Component;
import org.slf4j.LoggerFactory;
import pelorus.api.report.ReportListener;
import pelorus.api.report.TrackEvent;

/** Logs each source that appears. It has a thread and a queue of its own, so it may take its time. */
@Component
public final class ArrivalLog implements ReportListener {
    @Override
    public String name() {
        return "arrivals";
    }

    @Override
    public void onTrack(TrackEvent event) {
        if (event.kind() == TrackEvent.Kind.BEGIN) {
            LoggerFactory.getLogger(ArrivalLog.class).info("A source appears at {} degrees.", Math.round(event.bearingDeg()));
        }
    }
}
