/** {@code analyze --separate}: each track's signal as a recording of its own. */
@NullMarked
package pelorus.cli.analyze.separate;

import org.jspecify.annotations.NullMarked;
