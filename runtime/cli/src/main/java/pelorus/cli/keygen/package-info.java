/** Makes the keys that sign packages. */
@NullMarked
package pelorus.cli.keygen;

import org.jspecify.annotations.NullMarked;
