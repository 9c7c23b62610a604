/** Writes recordings of 32-bit floats as WAV, SigMF or raw samples. */
@NullMarked
package pelorus.support.recording;

import org.jspecify.annotations.NullMarked;
