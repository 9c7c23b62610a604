/** Each channel's gain, phase and delay: measured, stored and undone. */
@NullMarked
package pelorus.frontend.calibration;

import org.jspecify.annotations.NullMarked;
