package pelorus.mqtt;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferenceCardinality.OPTIONAL;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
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

/** Binds the other bundles to the link as they come and go. It is the link, so that it can be its services too. */
@Component(
        immediate = true,
        service = {Link.class, ReportListener.class, Vital.class},
        configurationPid = Settings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class MqttComponent extends Uplink {
    @Activate
    public MqttComponent(@Reference Host host, Map<String, Object> properties) {
        super(Configured.from(properties), Surroundings.of(host));
    }

    /** Runs after the first binds. */
    @Activate
    void activate() {
        start();
    }

    @Modified
    void modified(Map<String, Object> properties) {
        configure(Configured.from(properties));
    }

    @Deactivate
    void deactivate() {
        stop();
    }

    @Reference(cardinality = OPTIONAL, policy = DYNAMIC)
    void addGateway(Gateway gateway) {
        use(gateway);
    }

    void removeGateway(Gateway gateway) {
        use(null);
    }

    @Reference(cardinality = OPTIONAL, policy = DYNAMIC)
    void addBroker(LocalBroker broker) {
        useBroker(broker);
    }

    void removeBroker(LocalBroker broker) {
        useBroker(null);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addListener(CommandListener listener) {
        add(listener);
    }

    void removeListener(CommandListener listener) {
        remove(listener);
    }
}
