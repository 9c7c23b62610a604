/** Charts in a self-contained HTML page. */
@NullMarked
package pelorus.lab.chart;

import org.jspecify.annotations.NullMarked;
