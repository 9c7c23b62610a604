/** Seeded simulations of arrays and their sources, with the truth behind them. */
@NullMarked
package pelorus.acquisition.scene;

import org.jspecify.annotations.NullMarked;
