/** The paper's methods: the MAP count for DTFT, MUSIC and PCA, with AIC and MDL as baselines. */
@NullMarked
package pelorus.estimator.paper;

import org.jspecify.annotations.NullMarked;
