/** Plane waves fitted by maximum likelihood to one or many bands: their directions, standard errors and powers. */
@NullMarked
package pelorus.estimator.fit;

import org.jspecify.annotations.NullMarked;
