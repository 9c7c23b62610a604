package pelorus.tracker;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import pelorus.api.health.ListenerQueues;
import pelorus.api.report.Detection;
import pelorus.api.report.Gateway;
import pelorus.api.report.ReportListener;
import pelorus.api.track.TrackStage;

/** The pipeline of release 1 knows no tracker stage. Beside it, the tracker listens and publishes as it did then. */
@Component(immediate = true)
public final class Release1Bridge {
    private final BundleContext context;
    private final TrackStage tracker;
    private final Map<Gateway, ServiceRegistration<?>> listeners = new ConcurrentHashMap<>();

    @Activate
    public Release1Bridge(BundleContext context, @Reference TrackStage tracker) {
        this.context = context;
        this.tracker = tracker;
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addGateway(Gateway gateway) {
        if (!(gateway instanceof ListenerQueues)) {
            listeners.put(gateway, context.registerService(ReportListener.class, new Listener(tracker, gateway), null));
        }
    }

    void removeGateway(Gateway gateway) {
        Optional.ofNullable(listeners.remove(gateway)).ifPresent(ServiceRegistration::unregister);
    }

    private record Listener(TrackStage tracker, Gateway gateway) implements ReportListener {
        @Override
        public String name() {
            return "tracker";
        }

        @Override
        public void onDetection(Detection detection) {
            tracker.accept(detection).forEach(gateway::publish);
        }

        @Override
        public void onSilence() {
            tracker.endAll().forEach(gateway::publish);
        }
    }
}
