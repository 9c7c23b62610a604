/** The command that measures a calibration. */
@NullMarked
package pelorus.cli.calibrate;

import org.jspecify.annotations.NullMarked;
