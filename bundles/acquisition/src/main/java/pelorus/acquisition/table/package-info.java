/** Samples as text: CSV and TSV. */
@NullMarked
package pelorus.acquisition.table;

import org.jspecify.annotations.NullMarked;
