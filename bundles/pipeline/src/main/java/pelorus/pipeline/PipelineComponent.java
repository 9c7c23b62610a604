package pelorus.pipeline;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferenceCardinality.OPTIONAL;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import pelorus.api.Settings;
import pelorus.api.audio.SampleListener;
import pelorus.api.estimate.EstimatorFactory;
import pelorus.api.report.Gateway;
import pelorus.api.report.ReportListener;
import pelorus.api.source.SourceFactory;
import pelorus.api.spectra.FrontEndFactory;
import pelorus.api.track.TrackStage;
import pelorus.host.Host;
import pelorus.host.Ready;
import pelorus.host.Vital;
import pelorus.support.settings.Configured;

/** Offers the pipeline as a service, and binds the stages to it as they come and go. */
@Component(immediate = true, configurationPid = Settings.PID, configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class PipelineComponent {
    private final Pipeline pipeline;
    private final List<ServiceRegistration<?>> services = new ArrayList<>();
    private boolean active;
    private boolean withdrawn;

    @Activate
    public PipelineComponent(@Reference Host host, Map<String, Object> properties) {
        pipeline = new Pipeline(host, Configured.from(properties), Clock.systemUTC(), System::nanoTime);
    }

    /** Runs after the first binds, so no stage or listener that is already there is missed. */
    @Activate
    void activate(BundleContext context) {
        PipelineVitals vitals = new PipelineVitals(pipeline);
        services.add(context.registerService(Gateway.class, pipeline, null));
        services.add(context.registerService(Vital.class, vitals, null));
        vitals.stalls().forEach(vital -> services.add(context.registerService(Vital.class, vital, null)));
        setActive(true);
    }

    @Modified
    void modified(Map<String, Object> properties) {
        pipeline.configure(Configured.from(properties));
    }

    @Deactivate
    void deactivate() {
        setActive(false);
        services.forEach(ServiceRegistration::unregister);
    }

    @Reference(cardinality = OPTIONAL, policy = DYNAMIC)
    synchronized void addReady(Ready signal) {
        pipeline.released.countDown();
        withdrawn = false;
        startOrStop();
    }

    synchronized void removeReady(Ready signal) {
        withdrawn = true;
        startOrStop();
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addSource(SourceFactory factory) {
        pipeline.sources.add(factory);
    }

    void removeSource(SourceFactory factory) {
        pipeline.sources.remove(factory);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addFrontEnd(FrontEndFactory factory) {
        pipeline.stages.add(factory);
    }

    void removeFrontEnd(FrontEndFactory factory) {
        pipeline.stages.remove(factory);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addEstimator(EstimatorFactory factory) {
        pipeline.stages.add(factory);
    }

    void removeEstimator(EstimatorFactory factory) {
        pipeline.stages.remove(factory);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addTracker(TrackStage tracker) {
        pipeline.tracking.add(tracker);
    }

    void removeTracker(TrackStage tracker) {
        pipeline.tracking.remove(tracker);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addListener(ReportListener listener) {
        pipeline.dispatcher.add(listener);
    }

    void removeListener(ReportListener listener) {
        pipeline.dispatcher.remove(listener);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addSampleListener(SampleListener listener) {
        pipeline.tracking.add(listener);
    }

    void removeSampleListener(SampleListener listener) {
        pipeline.tracking.remove(listener);
    }

    private synchronized void setActive(boolean now) {
        active = now;
        startOrStop();
    }

    private void startOrStop() {
        if (active && !withdrawn) {
            pipeline.start();
        } else {
            pipeline.stop();
        }
    }
}
