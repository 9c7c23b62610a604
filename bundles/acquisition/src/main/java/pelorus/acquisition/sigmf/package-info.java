/** SigMF recordings, collections and archives, with the spatial extension. */
@NullMarked
package pelorus.acquisition.sigmf;

import org.jspecify.annotations.NullMarked;
