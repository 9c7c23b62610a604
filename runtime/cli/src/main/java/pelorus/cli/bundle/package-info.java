/** Lists and swaps the bundles of a gateway on this machine. */
@NullMarked
package pelorus.cli.bundle;

import org.jspecify.annotations.NullMarked;
