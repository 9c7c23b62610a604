package pelorus.launcher.felix;

import java.lang.reflect.Field;
import java.util.Map;
import org.osgi.framework.Bundle;
import org.osgi.framework.launch.Framework;
import org.slf4j.LoggerFactory;

/**
 * Mends a leak in Felix 7.0.5. Its service registry keeps an entry for each bundle that ever used a service, and with it
 * the index of that bundle's jar: about 45 kB a swap. No public call removes one.
 */
final class ServiceUsers {
    private ServiceUsers() {}

    static void forgetUninstalled(Framework felix) {
        try {
            if (field(field(felix, "m_registry"), "m_inUseMap") instanceof Map<?, ?> users) {
                users.keySet()
                        .removeIf(user -> user instanceof Bundle bundle && bundle.getState() == Bundle.UNINSTALLED);
            }
        } catch (ReflectiveOperationException otherFelix) {
            LoggerFactory.getLogger(ServiceUsers.class)
                    .warn("Each swap will leave some memory behind: {}", otherFelix.toString());
        }
    }

    private static Object field(Object owner, String name) throws ReflectiveOperationException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field.get(owner);
    }
}
