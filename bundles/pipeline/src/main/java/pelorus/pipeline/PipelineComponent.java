package pelorus.pipeline;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferenceCardinality.OPTIONAL;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import java.time.Clock;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import pelorus.api.Settings;
import pelorus.api.estimate.EstimatorFactory;
import pelorus.api.report.Gateway;
import pelorus.api.report.ReportListener;
import pelorus.api.source.SourceFactory;
import pelorus.api.spectra.FrontEndFactory;
import pelorus.host.Host;
import pelorus.host.Ready;
import pelorus.host.Vital;
import pelorus.support.settings.Configured;

/** Binds the stages to the pipeline as they come and go. It is the pipeline, so that it can be its services too. */
@Component(
        immediate = true,
        service = {Gateway.class, Vital.class},
        configurationPid = Settings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class PipelineComponent extends Pipeline {
    private boolean active;
    private boolean ready;

    @Activate
    public PipelineComponent(@Reference Host host, Map<String, Object> properties) {
        super(host, Configured.from(properties), Clock.systemUTC());
    }

    /** Runs after the first binds, so no stage or listener that is already there is missed. */
    @Activate
    synchronized void activate() {
        active = true;
        startIfReady();
    }

    @Modified
    void modified(Map<String, Object> properties) {
        configure(Configured.from(properties));
    }

    @Deactivate
    synchronized void deactivate() {
        active = false;
        stop();
    }

    @Reference(cardinality = OPTIONAL, policy = DYNAMIC)
    synchronized void addReady(Ready signal) {
        ready = true;
        startIfReady();
    }

    synchronized void removeReady(Ready signal) {
        ready = false;
        stop();
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addSource(SourceFactory factory) {
        add(factory);
    }

    void removeSource(SourceFactory factory) {
        remove(factory);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addFrontEnd(FrontEndFactory factory) {
        add(factory);
    }

    void removeFrontEnd(FrontEndFactory factory) {
        remove(factory);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addEstimator(EstimatorFactory factory) {
        add(factory);
    }

    void removeEstimator(EstimatorFactory factory) {
        remove(factory);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addListener(ReportListener listener) {
        add(listener);
    }

    void removeListener(ReportListener listener) {
        remove(listener);
    }

    private void startIfReady() {
        if (active && ready) {
            start();
        }
    }
}
