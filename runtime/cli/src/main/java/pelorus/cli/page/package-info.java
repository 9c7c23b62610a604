/** Self-contained pages of charts, drawn by uPlot. */
@NullMarked
package pelorus.cli.page;

import org.jspecify.annotations.NullMarked;
