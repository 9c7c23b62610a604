/** How sound, ultrasound and ground waves reach an array, in the open and in rooms. */
@NullMarked
package pelorus.simulator.field;

import org.jspecify.annotations.NullMarked;
