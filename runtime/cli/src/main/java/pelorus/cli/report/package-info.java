/** The command that reports what was heard. */
@NullMarked
package pelorus.cli.report;

import org.jspecify.annotations.NullMarked;
