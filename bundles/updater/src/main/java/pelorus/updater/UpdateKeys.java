package pelorus.updater;

import pelorus.protocol.keys.SharedKeys;
import pelorus.support.settings.DeclaredKeys;

/** The keys of remote updates. */
public final class UpdateKeys {

    private UpdateKeys() {}

    /** Declares these keys to the launcher and the library. */
    public static final class Owner extends DeclaredKeys {
        public Owner() {
            super(SharedKeys.UPDATE_KEYS, SharedKeys.RECOVERY_KEY, SharedKeys.PACKAGE_LIMIT);
        }
    }
}
