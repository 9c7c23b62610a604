package pelorus.audio;

import java.time.Clock;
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
import pelorus.api.audio.Recorder;
import pelorus.api.audio.SampleListener;
import pelorus.api.report.ReportListener;
import pelorus.host.Host;
import pelorus.protocol.heard.HeardFiles;
import pelorus.protocol.messages.PartWarnings;
import pelorus.support.settings.Configured;

/** Offers the recorder and the history as services. Both outlast a change of the settings. */
@Component(immediate = true, configurationPid = Settings.PID, configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class AudioComponent {
    private final AudioRecorder recorder;
    private final List<ServiceRegistration<?>> services;
    private volatile Settings settings;

    @Activate
    public AudioComponent(@Reference Host host, BundleContext context, Map<String, Object> properties) {
        settings = Configured.from(properties);
        DiskRoom room = new DiskRoom(
                new HeardFiles(host.dataFolder()), () -> settings, () -> DiskRoom.Space.of(host.dataFolder()));
        recorder = new AudioRecorder(room, new PartWarnings(host.carried(), "audio"));
        recorder.configure(settings);
        HistoryWriter history =
                new HistoryWriter(room, () -> settings, Clock.systemUTC(), new PartWarnings(host.carried(), "history"));
        services = List.of(
                context.registerService(
                        new String[] {SampleListener.class.getName(), Recorder.class.getName()}, recorder, null),
                context.registerService(ReportListener.class, history, null));
    }

    @Modified
    void modified(Map<String, Object> properties) {
        settings = Configured.from(properties);
        recorder.configure(settings);
    }

    @Deactivate
    void deactivate() {
        services.forEach(ServiceRegistration::unregister);
        recorder.stop();
    }
}
