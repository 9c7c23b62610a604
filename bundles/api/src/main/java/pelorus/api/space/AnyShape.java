package pelorus.api.space;

/**
 * Marks a front end's or an estimator's factory, or a tracker, that also serves arrays which are no line. Any other is
 * offered lines only, since it would take their x coordinates for a line and give wrong angles.
 */
public interface AnyShape {}
