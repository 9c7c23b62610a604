package pelorus.locator;

import pelorus.locator.map.CotSender;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.settings.DeclaredKeys;
import pelorus.support.settings.Key;

/** The keys of the locator. */
public final class LocatorKeys {
    public static final Key<CotSender.Target> COT =
            Key.of("locator.cot", CotSender.Target::parse).option("--cot");

    private LocatorKeys() {}

    /** Declares these keys to the launcher and the library. */
    public static final class Owner extends DeclaredKeys {
        public Owner() {
            super(SharedKeys.LOCATOR, COT);
        }
    }
}
