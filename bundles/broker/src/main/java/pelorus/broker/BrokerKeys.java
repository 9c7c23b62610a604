package pelorus.broker;

import pelorus.protocol.keys.ConnectionKeys;
import pelorus.support.settings.DeclaredKeys;

/** Declares the embedded broker's key to the launcher. */
public final class BrokerKeys extends DeclaredKeys {
    public BrokerKeys() {
        super(ConnectionKeys.BROKER_PORT);
    }
}
