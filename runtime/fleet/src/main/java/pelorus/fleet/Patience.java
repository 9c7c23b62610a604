package pelorus.fleet;

import java.time.Duration;

/** How long a gateway may be silent: before its first answer, and afterwards, when it may be restarting. */
public record Patience(Duration atFirst, Duration later) {}
