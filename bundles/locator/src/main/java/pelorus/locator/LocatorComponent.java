package pelorus.locator;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import pelorus.api.Settings;
import pelorus.api.link.Link;
import pelorus.api.station.SiteMap;
import pelorus.host.Host;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.settings.Configured;

/** Runs the locator and offers its map, where {@code locator.enabled} is set. */
@Component(immediate = true, configurationPid = Settings.PID, configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class LocatorComponent {
    private final AtomicReference<Link> link = new AtomicReference<>();
    private Runnable stop = () -> {};

    @Activate
    public LocatorComponent(@Reference Host host, BundleContext context, Map<String, Object> properties) {
        Settings settings = Configured.from(properties);
        if (SharedKeys.LOCATOR.get(settings)) {
            LocatorService service = new LocatorService(settings, host, () -> Optional.ofNullable(link.get()));
            service.start();
            ServiceRegistration<SiteMap> map = context.registerService(SiteMap.class, service, null);
            stop = () -> {
                map.unregister();
                service.close();
            };
        }
    }

    @Deactivate
    void deactivate() {
        stop.run();
    }

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    void bindLink(Link bound) {
        link.set(bound);
    }

    void unbindLink(Link unbound) {
        link.compareAndSet(unbound, null);
    }
}
