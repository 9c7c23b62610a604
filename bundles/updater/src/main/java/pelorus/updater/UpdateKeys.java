package pelorus.updater;

import pelorus.protocol.keys.SharedKeys;
import pelorus.support.settings.DeclaredKeys;

/** Declares the keys of remote updates to the launcher and the library. */
public final class UpdateKeys extends DeclaredKeys {
    public UpdateKeys() {
        super(SharedKeys.UPDATE_KEYS, SharedKeys.RECOVERY_KEY, SharedKeys.PACKAGE_LIMIT);
    }
}
