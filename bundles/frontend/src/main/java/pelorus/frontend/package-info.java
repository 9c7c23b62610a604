/** The front end's service, which plans and builds a narrowband or a wideband front end. */
@NullMarked
package pelorus.frontend;

import org.jspecify.annotations.NullMarked;
