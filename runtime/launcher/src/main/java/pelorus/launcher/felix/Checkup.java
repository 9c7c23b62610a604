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
                    examineComponents(container.context(), ailments);
                    takePulses(container.context(), pulses);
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

    private static void takePulses(BundleContext context, Map<String, Pulse> pulses) throws InvalidSyntaxException {
        for (ServiceReference<Vital> reference : context.getServiceReferences(Vital.class, null)) {
            Bundle bundle = reference.getBundle();
            Vital vital = context.getService(reference);
            try {
                if (bundle != null && vital != null) {
                    pulses.put(
                            vital.name(),
                            new Pulse(bundle.getSymbolicName(), vital.fault(), vital.progress(), vital.period()));
                }
            } finally {
                context.ungetService(reference);
            }
        }
    }
}
