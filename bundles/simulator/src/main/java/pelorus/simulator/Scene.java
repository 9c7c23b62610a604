package pelorus.simulator;

import pelorus.api.source.SampleSource;
import pelorus.api.source.StreamFormat;

/** An array and what it hears. One seed always gives the same samples, however they are read. */
public interface Scene {
    /** States the length and the geometry too, so that no array setting is needed. */
    StreamFormat format();

    SampleSource play(long seed);

    /** The flaws that the array has under this seed. */
    Flaws flaws(long seed);
}
