package pelorus.api.link;

import org.osgi.annotation.versioning.ProviderType;

/** The embedded broker's service. The gateway asks it before connecting, since a stranger may hold the port. */
@ProviderType
public interface LocalBroker {
    boolean listensOn(int port);
}
