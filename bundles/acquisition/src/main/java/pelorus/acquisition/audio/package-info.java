/** Audio files: the WAV family (RIFF, RIFX, RF64 and BW64), AIFF, CAF, Wave64, and FLAC after RFC 9639. */
@NullMarked
package pelorus.acquisition.audio;

import org.jspecify.annotations.NullMarked;
