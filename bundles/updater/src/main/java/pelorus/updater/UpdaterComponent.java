package pelorus.updater;

import static org.osgi.service.component.annotations.ReferenceCardinality.OPTIONAL;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.audio.Recorder;
import pelorus.api.link.CommandListener;
import pelorus.api.link.Link;
import pelorus.host.Host;
import pelorus.host.Installer;
import pelorus.host.Vital;
import pelorus.protocol.health.HostReport;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.update.Chunk;
import pelorus.protocol.update.PublicSigningKey;
import pelorus.support.settings.Configured;
import pelorus.support.settings.Key;
import pelorus.support.swap.SwapState;

/** Wires the updater to the broker and the launcher. As a vital it says whether a next update could still arrive. */
@Component(immediate = true, configurationPid = Settings.PID, configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class UpdaterComponent implements CommandListener, Vital {
    private static final SwapState<Boolean> HAD_KEYS = new SwapState<>(
            "updater", 1, entries -> entries.get("on").isPresent(), (entries, on) -> entries.put("on", on));

    private final Host host;
    private final UpdateWorker worker;
    private volatile Optional<Link> link = Optional.empty();
    private volatile UpdatePolicy policy = new UpdatePolicy("", Set.of(), Optional.empty(), 0, false);
    private Optional<ServiceRegistration<Vital>> stallVital = Optional.empty();
    private List<String> keysRead = List.of();

    @Reference(cardinality = OPTIONAL)
    private volatile @Nullable Recorder recorder;

    @Activate
    public UpdaterComponent(@Reference Host host, @Reference Installer installer) {
        this.host = host;
        Downloads downloads = new Downloads(host, () -> Optional.ofNullable(recorder));
        worker = new UpdateWorker(host, installer, downloads, () -> policy, () -> link);
    }

    @Activate
    void activate(BundleContext context, Map<String, Object> properties) {
        configure(properties);
        worker.start();
        stallVital = Optional.of(context.registerService(Vital.class, worker.heartbeat.vital(), null));
    }

    @Modified
    void configure(Map<String, Object> properties) {
        Settings settings = Configured.from(properties);
        List<String> keys = SharedKeys.UPDATE_KEYS.find(settings).orElse(List.of());
        Set<PublicSigningKey> trusted = keys.equals(keysRead) ? policy.trusted() : read(SharedKeys.UPDATE_KEYS, keys);
        keysRead = keys;
        List<String> recoveryKey =
                SharedKeys.RECOVERY_KEY.find(settings).stream().toList();
        policy = new UpdatePolicy(
                SharedKeys.gatewayId(settings),
                trusted,
                read(SharedKeys.RECOVERY_KEY, recoveryKey).stream().findAny(),
                SharedKeys.PACKAGE_LIMIT.get(settings),
                HostReport.of(host).isPresent());
        worker.echo.doubt();
        if (!trusted.isEmpty()) {
            HAD_KEYS.save(host.carried(), true);
        } else if (HAD_KEYS.load(host.carried())) {
            host.refuse("That would leave no key in update.keys, and no way to update this gateway again.");
        }
    }

    @Deactivate
    void deactivate() {
        stallVital.ifPresent(ServiceRegistration::unregister);
        worker.close();
    }

    @Reference(cardinality = OPTIONAL, policy = DYNAMIC)
    void addLink(Link arrived) {
        link = Optional.of(arrived);
        onConnected();
    }

    void removeLink(Link gone) {
        link = link.filter(current -> !current.equals(gone));
    }

    @Override
    public String filter() {
        return Chunk.TOPIC + "+";
    }

    @Override
    public void onCommand(String topic, byte[] payload) {
        worker.deliver(topic, payload);
    }

    @Override
    public void onConnected() {
        worker.echo.doubt();
        worker.wake();
    }

    @Override
    public String name() {
        return "commands";
    }

    @Override
    public Optional<String> fault() {
        return policy.isOn() ? worker.echo.fault(link) : Optional.empty();
    }

    /** The keys that can be read stay in force beside one that cannot. */
    private Set<PublicSigningKey> read(Key<?> setting, List<String> keys) {
        Set<PublicSigningKey> signers = new HashSet<>();
        for (String key : keys) {
            try {
                signers.add(PublicSigningKey.read(key));
            } catch (BadInputException e) {
                host.refuse(setting.name() + ": " + e.getMessage());
            }
        }
        return signers;
    }
}
