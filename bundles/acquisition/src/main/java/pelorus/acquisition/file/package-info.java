/** The {@code file} source: it finds out what each input is, and reads files and pipes. */
@NullMarked
package pelorus.acquisition.file;

import org.jspecify.annotations.NullMarked;
