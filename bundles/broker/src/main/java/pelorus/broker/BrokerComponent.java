package pelorus.broker;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.link.LocalBroker;
import pelorus.host.Host;
import pelorus.protocol.keys.ConnectionKeys;
import pelorus.support.settings.Configured;

/** Runs the embedded broker while no other is named, and restarts it only for another port. */
@Component(immediate = true, configurationPid = Settings.PID, configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class BrokerComponent implements LocalBroker {
    private final Host host;
    private volatile @Nullable EmbeddedBroker broker;

    @Activate
    public BrokerComponent(@Reference Host host, Map<String, Object> properties) {
        this.host = host;
        configure(properties);
    }

    @Modified
    void configure(Map<String, Object> properties) {
        Settings settings = Configured.from(properties);
        int port = ConnectionKeys.BROKER_PORT.get(settings);
        if (ConnectionKeys.URL.isSet(settings)) {
            stop();
        } else if (!listensOn(port)) {
            try {
                EmbeddedBroker next = new EmbeddedBroker(port);
                stop();
                broker = next;
            } catch (BadInputException e) {
                host.refuse(e.getMessage());
            }
        }
    }

    @Deactivate
    void stop() {
        EmbeddedBroker running = broker;
        broker = null;
        if (running != null) {
            running.stop(host.stopping());
        }
    }

    @Override
    public boolean listensOn(int port) {
        EmbeddedBroker running = broker;
        return running != null && running.port() == port;
    }
}
