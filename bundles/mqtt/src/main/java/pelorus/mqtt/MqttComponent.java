package pelorus.mqtt;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.FieldOption;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import pelorus.api.Settings;
import pelorus.api.link.CommandListener;
import pelorus.api.link.Link;
import pelorus.api.link.LocalBroker;
import pelorus.api.report.Gateway;
import pelorus.api.report.ReportListener;
import pelorus.host.Host;
import pelorus.host.Vital;
import pelorus.support.settings.Configured;

/** Offers the link as a service, and binds the other bundles to it as they come and go. */
@Component(immediate = true, configurationPid = Settings.PID, configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class MqttComponent {
    private final MqttLink link;
    private final List<ServiceRegistration<?>> services = new ArrayList<>();

    @Reference(policy = DYNAMIC, fieldOption = FieldOption.UPDATE)
    private final List<Gateway> gateways = new CopyOnWriteArrayList<>();

    @Reference(policy = DYNAMIC, fieldOption = FieldOption.UPDATE)
    private final List<LocalBroker> brokers = new CopyOnWriteArrayList<>();

    @Activate
    public MqttComponent(@Reference Host host, Map<String, Object> properties) {
        link = new MqttLink(
                Configured.from(properties),
                new LinkEnvironment(host, System.getenv(), Clock.systemUTC(), System::nanoTime),
                () -> gateways.stream().findFirst(),
                port -> brokers.stream().anyMatch(local -> local.listensOn(port)));
    }

    /** Runs after the first binds. */
    @Activate
    void activate(BundleContext context) {
        link.start();
        String[] types = {Link.class.getName(), ReportListener.class.getName(), Vital.class.getName()};
        services.add(context.registerService(types, link, null));
        link.stallVitals().forEach(vital -> services.add(context.registerService(Vital.class, vital, null)));
    }

    @Modified
    void modified(Map<String, Object> properties) {
        link.configure(Configured.from(properties));
    }

    @Deactivate
    void deactivate() {
        services.forEach(ServiceRegistration::unregister);
        link.stop();
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addListener(CommandListener listener) {
        link.add(listener);
    }

    void removeListener(CommandListener listener) {
        link.router.remove(listener);
    }
}
