/** Sound cards, as {@code arecord} lists them. */
@NullMarked
package pelorus.acquisition.alsa;

import org.jspecify.annotations.NullMarked;
