package pelorus.launcher.felix;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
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

/**
 * The health of the framework at one moment.
 *
 * @param ailments a sentence for each bundle and component that is not up, by its name
 * @param pulses the signs of life, by their names
 */
public record Checkup(Map<String, String> ailments, Map<String, Pulse> pulses) {
    public static Checkup of(Container container, Watchdog watchdog) throws Hang {
        Map<String, String> ailments = new ConcurrentHashMap<>();
        Map<String, Pulse> pulses = new ConcurrentHashMap<>();
        watchdog.run("Checking the bundles", () -> {
                    examineBundles(container.bundles(), ailments);
                    takePulses(container.context(), pulses, ailments);
                    examineComponents(container.context(), ailments);
                })
                .ifPresent(fault -> ailments.put("", fault));
        return new Checkup(new TreeMap<>(ailments), new HashMap<>(pulses));
    }

    private static void examineBundles(Collection<Bundle> bundles, Map<String, String> ailments) {
        for (Bundle bundle : bundles) {
            if (bundle.getState() != (Container.isFragment(bundle) ? Bundle.RESOLVED : Bundle.ACTIVE)) {
                ailments.put(bundle.getSymbolicName(), "The bundle " + bundle.getSymbolicName() + " is not active.");
            }
        }
    }

    private static void examineComponents(BundleContext context, Map<String, String> ailments) {
        ServiceReference<ServiceComponentRuntime> reference =
                context.getServiceReference(ServiceComponentRuntime.class);
        if (reference == null) {
            throw new IllegalStateException("Declarative Services is not running");
        }
        ServiceComponentRuntime runtime = context.getService(reference);
        try {
            for (ComponentDescriptionDTO description : runtime.getComponentDescriptionDTOs()) {
                runtime.getComponentConfigurationDTOs(description).forEach(state -> examine(state, ailments));
            }
        } finally {
            context.ungetService(reference);
        }
    }

    private static void examine(ComponentConfigurationDTO component, Map<String, String> ailments) {
        String name = component.description.name;
        if (component.state == ComponentConfigurationDTO.FAILED_ACTIVATION) {
            ailments.put(name, "The component " + name + " did not start: " + rootCause(component.failure) + ".");
        } else if (component.state == ComponentConfigurationDTO.UNSATISFIED_REFERENCE) {
            String missing = component.unsatisfiedReferences.length == 0 ? "" : component.unsatisfiedReferences[0].name;
            ailments.put(name, "The component " + name + " lacks a service for its reference " + missing + ".");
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
    private static void takePulses(BundleContext context, Map<String, Pulse> pulses, Map<String, String> ailments)
            throws InvalidSyntaxException {
        ServiceReference<?>[] references = context.getAllServiceReferences(Vital.class.getName(), null);
        for (ServiceReference<?> reference : references == null ? new ServiceReference<?>[0] : references) {
            Bundle bundle = reference.getBundle();
            String owner = bundle == null ? "" : bundle.getSymbolicName();
            try {
                if (context.getService(reference) instanceof Vital vital) {
                    pulses.put(vital.name(), new Pulse(owner, vital.fault(), vital.progress(), vital.period()));
                }
            } catch (RuntimeException | LinkageError bug) {
                ailments.put(owner, "The bundle " + owner + " cannot say how it is: " + bug + ".");
            } finally {
                context.ungetService(reference);
            }
        }
    }
}
