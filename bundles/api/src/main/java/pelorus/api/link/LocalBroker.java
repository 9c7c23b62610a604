package pelorus.api.link;

/** The embedded broker's service. The gateway asks it before connecting, since a stranger may hold the port. */
public interface LocalBroker {
    boolean listensOn(int port);
}
