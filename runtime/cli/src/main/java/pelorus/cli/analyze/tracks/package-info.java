/** {@code analyze --tracks}: the gateway's tracker, offline. */
@NullMarked
package pelorus.cli.analyze.tracks;

import org.jspecify.annotations.NullMarked;
