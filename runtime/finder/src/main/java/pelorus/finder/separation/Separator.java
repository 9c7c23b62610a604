package pelorus.finder.separation;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pelorus.api.source.SampleSource;
import pelorus.api.space.Vector3;
import pelorus.frontend.plan.Plan;
import pelorus.support.settings.Interval;

/** The second pass: one segment at a time, a beam for each aimed track. Memory is fixed by the segment and the array. */
final class Separator {
    /** Receives the tracks' signals as complex samples, piece by piece. */
    interface Sink {
        void begin(long track, double startS, double angleDeg) throws IOException;

        void write(long track, float[] complexSamples, int count) throws IOException;

        void end(long track) throws IOException;
    }

    /** Long beside the delays across an array, and short beside the moves of a source. */
    private static final double SOUND_SEGMENT_S = 0.064;

    private static final int MIN_SEGMENT = 256;
    private static final int MIN_BINS_IN_BAND = 32;
    private static final int MAX_SEGMENT_OF_ALL_CHANNELS = 1 << 19;

    private final Plan plan;
    private final Sink sink;
    private final int length;
    private final int[] passedBins;
    private final Stft segments;
    private final float[] beam;
    private final float[][] weights;
    private final DiagonalLoading[] loadings;
    private final Map<Long, float[]> tails = new HashMap<>();

    /** Only a band that the user chose is cut out: the default one for sound suits locating, not listening. */
    Separator(Plan plan, Optional<Interval> bandHz, Sink sink) {
        this.plan = plan;
        this.sink = sink;
        length = segmentLength(plan, bandHz);
        double binHz = plan.format().rateHz() / length;
        passedBins = IntStream.range(0, plan.format().complex() ? length : length / 2 + 1)
                .filter(bin -> bandHz.isEmpty()
                        || (hz(bin) > bandHz.get().low() - binHz
                                && hz(bin) < bandHz.get().high() + binHz))
                .toArray();
        segments = new Stft(plan.format(), plan.layout().channels(), length);
        beam = new float[2 * length];
        weights = new float[passedBins.length][];
        loadings =
                Stream.generate(DiagonalLoading::new).limit(passedBins.length).toArray(DiagonalLoading[]::new);
    }

    void run(SampleSource source, TargetFile targets) throws IOException {
        while (segments.advance(source)) {
            BeamTargets target = targets.at(segments.centreS());
            endAllBut(target.aims());
            if (!target.aims().isEmpty()) {
                float[][] spectra = segments.spectra();
                steer(target, spectra);
                for (int k = 0; k < target.aims().size(); k++) {
                    form(k, spectra);
                    deliver(target.aims().get(k));
                }
            }
        }
        endAllBut(List.of());
    }

    private void endAllBut(List<BeamTargets.Aim> aims) throws IOException {
        for (long track : tails.keySet().stream().sorted().toList()) {
            if (aims.stream().noneMatch(aim -> aim.track() == track)) {
                tails.remove(track);
                sink.end(track);
            }
        }
    }

    private void steer(BeamTargets target, float[][] spectra) {
        List<Vector3> directions =
                target.directionsAt(segments.centreS(), plan.layout().isLine());
        if (!plan.layout().wideband()) {
            NullSteering beams = beams(plan.layout().bandsHz().get(0), directions, target);
            Arrays.fill(weights, beams.weights(NullSteering.SENSOR_ERROR));
            return;
        }
        for (int i = 0; i < passedBins.length; i++) {
            NullSteering beams = beams(hz(passedBins[i]), directions, target);
            beams.explain(spectra, passedBins[i], loadings[i]);
            weights[i] = beams.weights(loadings[i].loading());
        }
    }

    private NullSteering beams(double hz, List<Vector3> directions, BeamTargets target) {
        return new NullSteering(plan.layout(), plan.calibration(), hz, directions, target.sensors());
    }

    /** For real input, twice the positive frequencies: the real part of that is the signal. */
    private void form(int source, float[][] spectra) {
        Arrays.fill(beam, 0);
        for (int i = 0; i < passedBins.length; i++) {
            int at = 2 * passedBins[i];
            double re = 0;
            double im = 0;
            for (int d = 0, w = 2 * source * spectra.length; d < spectra.length; d++, w += 2) {
                re += weights[i][w] * spectra[d][at] - weights[i][w + 1] * spectra[d][at + 1];
                im += weights[i][w] * spectra[d][at + 1] + weights[i][w + 1] * spectra[d][at];
            }
            int mirrors = plan.format().complex() || at == 0 || at == length ? 1 : 2;
            beam[at] = (float) (mirrors * re);
            beam[at + 1] = (float) (mirrors * im);
        }
    }

    private void deliver(BeamTargets.Aim aim) throws IOException {
        float[] tail = tails.get(aim.track());
        if (tail == null) {
            tail = new float[length];
            tails.put(aim.track(), tail);
            double startS = segments.centreS()
                    - segments.completedSamples() / plan.format().rateHz();
            sink.begin(aim.track(), startS, aim.angleDeg());
        }
        segments.restore(beam, tail);
        sink.write(aim.track(), beam, segments.completedSamples());
    }

    private double hz(int bin) {
        return (plan.format().complex() && bin >= length / 2 ? bin - length : bin)
                * plan.format().rateHz()
                / length;
    }

    private static int segmentLength(Plan plan, Optional<Interval> bandHz) {
        double rateHz = plan.format().rateHz();
        double wanted = Math.max(
                plan.layout().wideband() ? SOUND_SEGMENT_S * rateHz : 0,
                bandHz.map(band -> MIN_BINS_IN_BAND * rateHz / (band.high() - band.low()))
                        .orElse(0.0));
        int most = MAX_SEGMENT_OF_ALL_CHANNELS / plan.format().channels();
        return Math.max(MIN_SEGMENT, Integer.highestOneBit((int) Math.min(wanted, most)));
    }
}
