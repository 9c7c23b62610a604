/** Receives packages over MQTT, verifies them, and hands them to the launcher. */
@NullMarked
package pelorus.updater;

import org.jspecify.annotations.NullMarked;
