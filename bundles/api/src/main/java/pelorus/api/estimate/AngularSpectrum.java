package pelorus.api.estimate;

import java.util.List;

/** Levels at evenly spaced angles, in dB below the highest. */
public record AngularSpectrum(double firstDeg, double stepDeg, List<Double> levelsDb) {
    public AngularSpectrum {
        levelsDb = List.copyOf(levelsDb);
    }
}
