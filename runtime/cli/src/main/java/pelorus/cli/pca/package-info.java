/** The command {@code pca}. */
@NullMarked
package pelorus.cli.pca;

import org.jspecify.annotations.NullMarked;
