/** The WAV family: RIFF, RIFX, RF64 and BW64. */
@NullMarked
package pelorus.acquisition.wav;

import org.jspecify.annotations.NullMarked;
