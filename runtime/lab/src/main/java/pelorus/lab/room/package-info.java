/** Simulated sound, ultrasound and ground waves, with the flaws of real rooms, sources and arrays. */
@NullMarked
package pelorus.lab.room;

import org.jspecify.annotations.NullMarked;
