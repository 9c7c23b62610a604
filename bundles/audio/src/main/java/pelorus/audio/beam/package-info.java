/** Beams that pass one track's signal and have a null on each of the others, formed in one pass. */
@NullMarked
package pelorus.audio.beam;

import org.jspecify.annotations.NullMarked;
