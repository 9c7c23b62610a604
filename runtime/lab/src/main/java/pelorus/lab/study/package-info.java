/** The Monte Carlo study that compares the methods. */
@NullMarked
package pelorus.lab.study;

import org.jspecify.annotations.NullMarked;
