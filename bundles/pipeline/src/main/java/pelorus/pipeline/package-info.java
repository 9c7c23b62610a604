/** The queue and the threads between the stages. They stay while stages come and go. */
@NullMarked
package pelorus.pipeline;

import org.jspecify.annotations.NullMarked;
