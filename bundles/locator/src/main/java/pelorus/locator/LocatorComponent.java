package pelorus.locator;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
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
import pelorus.support.settings.Configured;

/** Runs the locator, and offers its map. The launcher installs this bundle only where {@code locator.enabled} is set. */
@Component(immediate = true, configurationPid = Settings.PID, configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class LocatorComponent implements SiteMap {
    private final AtomicReference<Link> link = new AtomicReference<>();
    private final LocatorService service;

    @Activate
    public LocatorComponent(@Reference Host host, Map<String, Object> properties) {
        service = new LocatorService(Configured.from(properties), host, () -> Optional.ofNullable(link.get()));
        service.start();
    }

    @Deactivate
    void deactivate() {
        service.close();
    }

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    void bindLink(Link bound) {
        link.set(bound);
    }

    void unbindLink(Link unbound) {
        link.compareAndSet(unbound, null);
    }

    @Override
    public byte[] plan() {
        return service.plan();
    }

    @Override
    public byte[] geoJson() {
        return service.geoJson();
    }
}
