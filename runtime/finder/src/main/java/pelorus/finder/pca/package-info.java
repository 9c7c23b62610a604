/** The number of principal components of a matrix. */
@NullMarked
package pelorus.finder.pca;

import org.jspecify.annotations.NullMarked;
