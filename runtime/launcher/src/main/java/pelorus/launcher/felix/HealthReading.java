package pelorus.launcher.felix;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;

/** One reading of a {@code Vital}, which holds nothing of the bundle that gave it. */
public record HealthReading(String bundle, Optional<String> fault, OptionalLong progress, Duration period) {}
