package pelorus.launcher.felix;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;
import pelorus.host.Vital;
import pelorus.launcher.watchdog.Hang;
import pelorus.launcher.watchdog.Watchdog;

/**
 * The health of the framework at one moment.
 *
 * @param faults a sentence for each bundle and component that is not up, by its name
 * @param readings the signs of life, by their names
 */
public record HealthSnapshot(Map<String, String> faults, Map<String, Reading> readings) {
    /** One reading of a {@link Vital}, which holds nothing of the bundle that gave it. */
    public record Reading(String bundle, Optional<String> fault, OptionalLong progress, Duration period) {}

    /** The vitals alone, which is cheap enough for every second. */
    public static Map<String, Reading> vitals(Container container) throws InvalidSyntaxException {
        Map<String, Reading> readings = new TreeMap<>();
        takeReadings(container.context(), readings, new HashMap<>());
        return readings;
    }

    public static HealthSnapshot of(Container container, Watchdog watchdog) throws Hang {
        Map<String, String> faults = new ConcurrentHashMap<>();
        Map<String, Reading> readings = new ConcurrentHashMap<>();
        watchdog.run("Checking the bundles", () -> {
                    examineBundles(container.bundles(), faults);
                    takeReadings(container.context(), readings, faults);
                    examineComponents(container.context(), faults);
                })
                .ifPresent(fault -> faults.put("", fault));
        return new HealthSnapshot(new TreeMap<>(faults), new HashMap<>(readings));
    }

    private static void examineBundles(Collection<Bundle> bundles, Map<String, String> faults) {
        for (Bundle bundle : bundles) {
            if (bundle.getState() != (Container.isFragment(bundle) ? Bundle.RESOLVED : Bundle.ACTIVE)) {
                faults.put(bundle.getSymbolicName(), "The bundle " + bundle.getSymbolicName() + " is not active.");
            }
        }
    }

    private static void examineComponents(BundleContext context, Map<String, String> faults) {
        ServiceReference<ServiceComponentRuntime> reference =
                context.getServiceReference(ServiceComponentRuntime.class);
        if (reference == null) {
            throw new IllegalStateException("Declarative Services is not running");
        }
        ServiceComponentRuntime runtime = context.getService(reference);
        try {
            for (ComponentDescriptionDTO description : runtime.getComponentDescriptionDTOs()) {
                runtime.getComponentConfigurationDTOs(description).forEach(state -> examine(state, faults));
            }
        } finally {
            context.ungetService(reference);
        }
    }

    private static void examine(ComponentConfigurationDTO component, Map<String, String> faults) {
        String name = component.description.name;
        if (component.state == ComponentConfigurationDTO.FAILED_ACTIVATION) {
            faults.put(name, "The component " + name + " did not start: " + rootCause(component.failure) + ".");
        } else if (component.state == ComponentConfigurationDTO.UNSATISFIED_REFERENCE) {
            String missing = component.unsatisfiedReferences.length == 0 ? "" : component.unsatisfiedReferences[0].name;
            faults.put(name, "The component " + name + " lacks a service for its reference " + missing + ".");
        }
    }

    private static String rootCause(String stackTrace) {
        return stackTrace
                .lines()
                .reduce((cause, line) -> line.startsWith("Caused by: ") ? line : cause)
                .orElse("")
                .replaceFirst("^Caused by: ", "");
    }

    /**
     * Asks for all references, since the framework would hide a vital that is also registered under an interface of the
     * api bundle: the launcher's class path holds another copy of those.
     */
    private static void takeReadings(BundleContext context, Map<String, Reading> readings, Map<String, String> faults)
            throws InvalidSyntaxException {
        ServiceReference<?>[] references = context.getAllServiceReferences(Vital.class.getName(), null);
        for (ServiceReference<?> reference : references == null ? new ServiceReference<?>[0] : references) {
            Bundle bundle = reference.getBundle();
            String owner = bundle == null ? "" : bundle.getSymbolicName();
            try {
                if (context.getService(reference) instanceof Vital vital) {
                    readings.put(vital.name(), new Reading(owner, vital.fault(), vital.progress(), vital.period()));
                }
            } catch (RuntimeException | LinkageError bug) {
                faults.put(owner, "The bundle " + owner + " cannot say how it is: " + bug + ".");
            } finally {
                context.ungetService(reference);
            }
        }
    }
}
