package pelorus.estimator.sound;

import pelorus.api.spectra.Spectra;
import pelorus.numerics.DirectionScan;

/**
 * Finds sources in the covariances of the whole frame: faint ones, lines, and sources that fill the same bins. Waves
 * are added one by one and refined together. Sources not yet found look like clutter, so the search goes on while the
 * newest wave stands out from noise, and keeps the fit in which most waves also stand out from the clutter.
 */
final class SteadySearch {
    private static final int MOST_STEPS = 8;
    /** Refining stops at steps below this share of the standard error. */
    private static final double SETTLED = 0.3;
    /** A step below this share of a beamwidth is taken without fitting again. */
    private static final double LINEAR = 0.01;
    /** The search gives up after so many waves in a row that do not stand out from the clutter. */
    private static final int PATIENCE = 6;

    /** A wave counts as fluctuating if this share of it is. */
    private static final double FLUCTUATING = 0.4;

    private final SoundFrame frame;
    private final WaveFit fit;
    private final Clutter clutter;
    private final WaveEvidence evidence;
    private final DirectionScan scan;
    private final SoundSettings settings;
    private final SoundCandidates found;
    private final double[] admissions;
    private final double[] energies;
    private double reverberance;

    SteadySearch(SoundFrame frame, WaveFit fit, DirectionScan scan, SoundSettings settings) {
        this.frame = frame;
        this.fit = fit;
        clutter = fit.clutter();
        this.scan = scan;
        this.settings = settings;
        evidence = new WaveEvidence(frame, fit);
        found = new SoundCandidates(settings.maxWaves() + 1);
        admissions = new double[settings.maxWaves()];
        energies = new double[settings.maxWaves()];
    }

    /** The waves of the best fit, and the next one that fell short. */
    SoundCandidates search(Spectra spectra) {
        found.clear();
        reverberance = 0;
        fit.fit(spectra, 0, true);
        int kept = 0;
        int keptPassing = 0;
        boolean keptClear = false;
        int echoesInARow = 0;
        int most = settings.maxWaves(frame.sensors());
        for (int count = 1; count <= most && count - kept <= PATIENCE && echoesInARow < 2; count++) {
            int newest = count - 1;
            fit.cosines()[newest] = highestPeak();
            boolean heard = refine(spectra, count);
            double logOdds = evidence.againstClutter(newest) - settings.threshold();
            admissions[newest] = logOdds;
            if (heard && keptClear && isSpread(newest)) {
                // A clear source that falls apart into faint ones only shows the array's errors.
                break;
            }
            boolean twin = hasTwin(newest);
            int passing = (logOdds > 0 && !twin ? 1 : 0) + (heard && clutter.reverberance() > 0 ? passing(newest) : 0);
            if ((logOdds > 0 && (!twin || found.sources() < newest)) || passing > keptPassing) {
                kept = count;
                keptClear = !evidence.isFaint(0);
                keptPassing = Math.max(passing, keep(count));
            } else if (count == kept + 1 && !twin) {
                found.add(fit.cosines()[newest], error(newest), logOdds);
            }
            if (!heard) {
                break;
            }
            echoesInARow = logOdds <= 0 && evidence.mayBeEcho(newest) ? echoesInARow + 1 : 0;
        }
        return found;
    }

    /** How many of the first waves stand out from the clutter, which each further wave thins. */
    private int passing(int waves) {
        int passing = 0;
        for (int index = 0; index < waves; index++) {
            passing += evidence.againstClutter(index) > settings.threshold() ? 1 : 0;
        }
        return passing;
    }

    /**
     * Makes the present fit the best one, and returns how many sources it holds. In the open, a wave that stood out once
     * keeps its odds: in a cell of low frequency, a later one may hide it.
     */
    private int keep(int count) {
        found.clear();
        reverberance = clutter.reverberance();

        for (int index = 0; index < count; index++) {
            double logOdds = evidence.againstClutter(index) - settings.threshold();
            if (reverberance == 0) {
                logOdds = Math.max(logOdds, admissions[index]);
            }
            if (isSpread(index)) {
                logOdds = Math.min(logOdds, -settings.threshold());
            }
            add(index, logOdds);
        }
        return found.sources();
    }

    private boolean hasTwin(int newest) {
        for (int other = 0; other < newest; other++) {
            if (Math.abs(fit.cosines()[other] - fit.cosines()[newest]) < frame.resolution()) {
                return true;
            }
        }
        return false;
    }

    /** A loud source that is wide or moves takes several waves, which are joined at their centre of energy. */
    private void add(int index, double logOdds) {
        double cosine = fit.cosines()[index];
        double energy = fit.wave(index).excess();
        int nearest = found.nearest(cosine, frame.resolution());
        if (nearest < 0) {
            energies[found.size()] = energy;
            found.add(cosine, error(index), logOdds).fluctuating = evidence.fluctuation(index) > FLUCTUATING;
            return;
        }
        SoundCandidate twin = found.get(nearest);
        energies[nearest] += energy;
        double share = energy / energies[nearest];
        double gap = cosine - twin.cosine;
        double spread = Math.abs(gap) * Math.sqrt(share * (1 - share));
        double error = Math.max(Math.min(twin.error, error(index)), spread / 2);
        twin.set(twin.cosine + share * gap, error, Math.max(twin.logOdds, logOdds));
    }

    /** Faint waves side by side in a room are one broad patch of noise, as from ventilation or a street. */
    private boolean isSpread(int index) {
        if (clutter.reverberance() == 0 || !evidence.isFaint(index)) {
            return false;
        }
        double beamwidth = frame.aperture().beamwidth(fit.wave(index).error().hz());
        for (int other = 0; other < fit.count(); other++) {
            double gap = Math.abs(fit.cosines()[other] - fit.cosines()[index]);
            if (other != index
                    && gap < 1.5 * beamwidth
                    && evidence.strength(other) > evidence.strength(index) / 2
                    && evidence.isFaint(other)) {
                return true;
            }
        }
        return false;
    }

    private double error(int index) {
        return fit.wave(index).error().randomError();
    }

    /** How uneven or diffuse the field around the sources was in the last search. */
    double reverberance() {
        return reverberance;
    }

    private double highestPeak() {
        int best = 0;
        for (int point = 1; point < scan.points(); point++) {
            if (scan.value(point) > scan.value(best)) {
                best = point;
            }
        }
        return scan.peakCosine(best);
    }

    /** Turns all waves to their best directions, and tells whether the newest stands out from noise. */
    private boolean refine(Spectra spectra, int count) {
        boolean settled = false;
        double logFactor = 0;
        for (int step = 0; step < MOST_STEPS && !settled; step++) {
            fit.fit(spectra, count, true);
            settled = turn(count);
            logFactor = evidence.againstNoise(count - 1);
            BearingError error = fit.wave(count - 1).error();
            double stillToGain = step == 0 ? Scalars.square(error.step() / error.randomError()) : 0;
            // A line that is still far from its direction leaks into the other beams, and seems borrowed from them.
            if (logFactor + stillToGain < 0 && !evidence.towersSomewhere(count - 1)) {
                return false;
            }
        }
        return logFactor > 0;
    }

    private boolean turn(int count) {
        boolean settled = true;

        double[] cosines = fit.cosines();
        for (int index = 0; index < count; index++) {
            BearingError error = fit.wave(index).error();
            double limit = frame.aperture().beamwidth(error.hz()) / 2;
            double turned = Scalars.clamp(cosines[index] + Scalars.clamp(error.step(), -limit, limit), -1, 1);
            double moved = Math.abs(turned - cosines[index]);
            settled &= moved < SETTLED * error.randomError()
                    || (moved < LINEAR * limit && moved < 3 * error.randomError());
            cosines[index] = turned;
        }
        return settled;
    }
}
