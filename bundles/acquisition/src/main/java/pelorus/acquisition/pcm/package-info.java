/** Samples as bytes: their types, and fast decoding from a stream. */
@NullMarked
package pelorus.acquisition.pcm;

import org.jspecify.annotations.NullMarked;
