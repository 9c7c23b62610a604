package pelorus.estimator.sound;

import pelorus.api.spectra.Layout;
import pelorus.api.spectra.WidebandSpectra;

/** The frame in hand, with what every later step needs to know about it. */
record Frame(Aperture aperture, Levels levels, Cells cells) {
    static Frame sizedFor(Layout layout) {
        Levels levels = new Levels(layout);
        return new Frame(new Aperture(layout), levels, new Cells(levels));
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

    /** The width of the narrowest beam, in cosine. */
    double beamwidth() {
        return aperture.beamwidth(levels.topHz());
    }
}
