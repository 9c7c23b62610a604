/** The commands that count offline: {@code analyze}, with the gateway's chain, and {@code pca}. */
@NullMarked
package pelorus.cli.analyze;

import org.jspecify.annotations.NullMarked;
