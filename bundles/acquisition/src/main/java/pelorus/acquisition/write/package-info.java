/** Writes recordings of 32-bit floats as WAV, SigMF or raw samples. */
@NullMarked
package pelorus.acquisition.write;

import org.jspecify.annotations.NullMarked;
