/** Sources that never wait: sound cards, other programs, sockets and the KrakenSDR. */
@NullMarked
package pelorus.acquisition.live;

import org.jspecify.annotations.NullMarked;
