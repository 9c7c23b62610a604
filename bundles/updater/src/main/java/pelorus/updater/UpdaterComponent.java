package pelorus.updater;

import static org.osgi.service.component.annotations.ReferenceCardinality.OPTIONAL;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.link.CommandListener;
import pelorus.api.link.Link;
import pelorus.host.Host;
import pelorus.host.Installer;
import pelorus.host.Vital;
import pelorus.support.keys.GatewayKeys;
import pelorus.support.keys.UpdateKeys;
import pelorus.support.settings.Configured;
import pelorus.updater.format.Signer;
import pelorus.updater.wire.Chunk;
import pelorus.updater.wire.Reply;

/** Wires the updater to the broker and the launcher. As a vital it says whether a next update could still arrive. */
@Component(immediate = true, configurationPid = Settings.PID, configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class UpdaterComponent implements CommandListener, Vital {
    private static final String ON_NOTE = "updater.on";

    private final Echo echo = new Echo(System::nanoTime);
    private final Host host;
    private final Mailroom mailroom;
    private volatile Optional<Link> link = Optional.empty();
    private volatile Policy policy = new Policy("", Set.of(), 0);
    private List<String> keysRead = List.of();

    @Activate
    public UpdaterComponent(@Reference Host host, @Reference Installer installer) {
        this.host = host;
        Receiver receiver =
                new Receiver(installer, () -> policy, host.dataFolder().resolve("incoming"), System::nanoTime);
        mailroom = new Mailroom(receiver, installer, host.carried(), this::send);
    }

    @Activate
    void activate(Map<String, Object> properties) {
        configure(properties);
        mailroom.start();
    }

    @Modified
    void configure(Map<String, Object> properties) {
        Settings settings = Configured.from(properties);
        List<String> keys = UpdateKeys.KEYS.find(settings).orElse(List.of());
        Set<Signer> trusted = keys.equals(keysRead) ? policy.trusted() : read(keys);
        keysRead = keys;
        policy = new Policy(GatewayKeys.id(settings), trusted, UpdateKeys.SIZE_LIMIT.get(settings));
        echo.doubt();
        if (!trusted.isEmpty()) {
            host.carried().put(ON_NOTE, "");
        } else if (host.carried().containsKey(ON_NOTE)) {
            host.refuse("That would leave no key in update.keys, and no way to update this gateway again.");
        }
    }

    @Deactivate
    void deactivate() {
        mailroom.close();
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
        if (topic.equals(Echo.TOPIC)) {
            echo.hear(payload);
        } else if (topic.startsWith(Chunk.TOPIC)) {
            mailroom.deliver(topic.substring(Chunk.TOPIC.length()), payload);
        }
    }

    @Override
    public void onConnected() {
        echo.doubt();
        mailroom.wake();
    }

    @Override
    public String name() {
        return "commands";
    }

    @Override
    public Optional<String> fault() {
        return policy.trusted().isEmpty() ? Optional.empty() : echo.fault(link);
    }

    /** The keys that can be read stay in force beside one that cannot. */
    private Set<Signer> read(List<String> keys) {
        Set<Signer> signers = new HashSet<>();
        for (String key : keys) {
            try {
                signers.add(Signer.read(key));
            } catch (BadInputException e) {
                host.refuse(UpdateKeys.KEYS.name() + ": " + e.getMessage());
            }
        }
        return signers;
    }

    private boolean send(Reply reply) {
        return link.map(open -> open.send(Reply.TOPIC, reply.payload(), false)).orElse(false);
    }
}
