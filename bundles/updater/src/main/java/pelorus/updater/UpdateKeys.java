package pelorus.updater;

import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.update.PackageHeader;
import pelorus.support.settings.DeclaredKeys;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;

/** The keys of remote updates. */
public final class UpdateKeys {
    static final Key<Long> SIZE_LIMIT = Key.of(
                    "update.size.limit", Parsers.bytes(64 << 10, PackageHeader.MAX_PACKAGE_BYTES))
            .orElse("32MB");

    private UpdateKeys() {}

    /** Declares these keys to the launcher and the library. */
    public static final class Owner extends DeclaredKeys {
        public Owner() {
            super(SharedKeys.UPDATE_KEYS, SharedKeys.RECOVERY_KEY, SIZE_LIMIT);
        }
    }
}
