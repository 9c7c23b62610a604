/** From a microphone bar to a settings file. */
@NullMarked
package pelorus.cli.setup;

import org.jspecify.annotations.NullMarked;
