package pelorus.estimator.sound;

import pelorus.api.spectra.Layout;
import pelorus.api.spectra.WidebandSpectra;

/** The frame in hand, with what every later step needs to know about it. */
record SoundFrame(Aperture aperture, Levels levels, Cells cells) {
    /** A talker or a loudspeaker is about 3° wide, and moves. In cosine. */
    private static final double SOURCE_WIDTH = 0.055;

    static SoundFrame sizedFor(Layout layout) {
        Levels levels = new Levels(layout);
        return new SoundFrame(new Aperture(layout), levels, new Cells(levels));
    }

    /** Takes in a frame, and tells whether there is anything to search. */
    boolean update(WidebandSpectra spectra) {
        aperture.update(spectra);
        levels.update(spectra, aperture);
        if (aperture.spanS() <= 0 || levels.floor() <= 0) {
            return false;
        }
        cells.update(spectra, aperture);
        return true;
    }

    int sensors() {
        return aperture.sensors();
    }

    /** Directions closer than this, in cosine, are one source. */
    double resolution() {
        return Math.max(SOURCE_WIDTH, beamwidth() / 4);
    }

    /** The width of the narrowest beam, in cosine. */
    double beamwidth() {
        return aperture.beamwidth(levels.topHz());
    }
}
