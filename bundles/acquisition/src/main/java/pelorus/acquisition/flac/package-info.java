/** FLAC, after RFC 9639. */
@NullMarked
package pelorus.acquisition.flac;

import org.jspecify.annotations.NullMarked;
