package pelorus.launcher.felix;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationListener;
import pelorus.api.Settings;

/** Hands settings to the components through Configuration Admin. */
final class SettingsPublisher {
    private static final String ANY_BUNDLE = "?";
    private static final String MARKER_PID = Settings.PID + ".marker";

    private SettingsPublisher() {}

    /** Returns when every component has taken them. */
    static void publish(BundleContext context, Settings settings) throws IOException, InterruptedException {
        ServiceReference<ConfigurationAdmin> reference = context.getServiceReference(ConfigurationAdmin.class);
        if (reference == null) {
            throw new IOException("Configuration Admin is not running");
        }
        ConfigurationAdmin admin = context.getService(reference);
        try {
            Configuration configuration = admin.getConfiguration(Settings.PID, ANY_BUNDLE);
            Map<String, Object> values = new HashMap<>(settings.values());
            if (configuration.updateIfDifferent(FrameworkUtil.asDictionary(values))) {
                awaitDelivery(context, admin);
            }
        } finally {
            context.ungetService(reference);
        }
    }

    /** Events are delivered in order on one thread, so when a later one arrives, the settings have been dealt with. */
    private static void awaitDelivery(BundleContext context, ConfigurationAdmin admin)
            throws IOException, InterruptedException {
        CountDownLatch delivered = new CountDownLatch(1);
        ConfigurationListener listener = event -> {
            if (event.getPid().equals(MARKER_PID)) {
                delivered.countDown();
            }
        };
        ServiceRegistration<?> registration = context.registerService(ConfigurationListener.class, listener, null);
        try {
            admin.getConfiguration(MARKER_PID, ANY_BUNDLE).update(FrameworkUtil.asDictionary(new HashMap<>()));
            delivered.await();
        } finally {
            registration.unregister();
        }
    }
}
