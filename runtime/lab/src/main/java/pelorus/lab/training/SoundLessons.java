package pelorus.lab.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pelorus.api.Settings;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.WidebandSpectra;
import pelorus.estimator.sound.CandidateRanking;
import pelorus.estimator.sound.SoundAnalysis;
import pelorus.frontend.FftFrontEnds;
import pelorus.lab.room.SceneFamily;
import pelorus.lab.room.SimulatedTake;
import pelorus.lab.room.TrueSource;
import pelorus.lab.training.SoundLesson.Span;

/** Passes one simulated scene through the real front end and analysis, whole and in frames, and labels the result. */
final class SoundLessons {
    private static final int MAX_SOURCES = 10;
    private static final double HISTORY_S = 2;
    /** A candidate is a source if it is within this angle of it, or near the axis within this cosine. */
    private static final double NEAR_RAD = Math.toRadians(9);

    private static final double NEAR_COSINE = 0.04;

    private static final double NEAR_SPANS = 1.5;

    private final SceneFamily family;
    private final SimulatedTake take;
    private final SplittableRandom random;
    private final List<SoundLesson> lessons = new ArrayList<>();
    private final FftFrontEnds frontEnds = new FftFrontEnds();

    private SoundLessons(SceneFamily family, long seed) {
        this.family = family;
        take = family.draw(seed);
        random = new SplittableRandom(~seed);
    }

    static List<SoundLesson> of(SceneFamily family, long seed) {
        SoundLessons scene = new SoundLessons(family, seed);
        // A new scene teaches more than another window of this one, and one in the open is quickly drawn.
        boolean inFull = family != SceneFamily.OPEN || scene.random.nextInt(5) < 2;
        if (inFull) {
            scene.measureRecord();
        }
        if (family != SceneFamily.PULSES) {
            scene.measureFrames(inFull);
        }
        return scene.lessons;
    }

    private void measureRecord() {
        int length = take.length();
        if (family != SceneFamily.PULSES) {
            double shortest = family == SceneFamily.OPEN && random.nextInt(4) == 0 ? 0.01 : 0.4;
            length =
                    (int) (length * (take.moves() ? 0.2 : Math.pow(shortest, Math.max(0, random.nextDouble(-0.5, 1)))));
        }
        Settings settings = take.settings().with("frame.length", String.valueOf(Math.max(length, 1 << 12)));
        settings = family == SceneFamily.PULSES ? settings.with("frame.length", "all") : settings;
        SoundAnalysis analysis = new SoundAnalysis(frontEnds.layout(settings, take.format()), MAX_SOURCES, 0);
        WidebandSpectra spectra = take.spectra(frontEnds.create(settings, take.format()), 0, length);
        if (analysis.append(spectra, false)) {
            learn(analysis, spectra, Span.RECORD, 0, length);
        }
    }

    /** Plays a run of frames as a gateway would, and takes the last alone, with its history, or both. */
    private void measureFrames(boolean withHistory) {
        double frameS = random.nextInt(5) > 0 ? 0.25 : Math.pow(2, random.nextDouble(-3.3, -0.5));
        int length = Math.min(take.length() / 2, (int) (frameS * take.format().rateHz()));
        Settings settings = take.settings().with("frame.length", String.valueOf(length));
        SoundAnalysis analysis =
                new SoundAnalysis(frontEnds.layout(settings, take.format()), MAX_SOURCES, withHistory ? HISTORY_S : 0);
        FrontEnd frontEnd = frontEnds.create(settings, take.format());
        int frames = take.length() / length;
        int first = Math.max(0, random.nextInt(frames) - 2 * frames / 3);
        int last = Math.min(frames - 1, first + random.nextInt(3, 13));
        for (int frame = withHistory ? first : last; frame <= last; frame++) {
            WidebandSpectra spectra = take.spectra(frontEnd, frame * length, length);
            if (analysis.append(spectra, true) && frame == last) {
                if (analysis.hasHistory()) {
                    learn(analysis, spectra, Span.HISTORY, frame * length, length);
                }
                if (family == SceneFamily.OPEN || random.nextBoolean()) {
                    learn(analysis, spectra, Span.FRAME, frame * length, length);
                }
            }
        }
    }

    private void learn(SoundAnalysis analysis, WidebandSpectra spectra, Span span, int start, int length) {
        analysis.search(spectra, span == Span.HISTORY, 0);
        int now = start + length / 2;
        List<TrueSource> sounding = take.sounding(start, length);
        TrueSource[] owners = new TrueSource[analysis.candidates()];
        float[][] targets = new float[owners.length][CandidateRanking.OUTPUTS];
        for (TrueSource source : sounding) {
            int candidate = take.isMiswired() ? 0 : match(analysis, source, sounding, owners, now);
            if (candidate >= 0 && owners[candidate] == null) {
                owners[candidate] = source;
                targets[candidate][CandidateRanking.SOURCE] = 1;
            } else if (candidate >= 0) {
                targets[candidate][CandidateRanking.MERGED] = 1;
            }
        }
        for (TrueSource source : take.faint(start, length)) {
            int candidate = match(analysis, source, take.sources(), owners, now);
            if (candidate >= 0 && owners[candidate] == null) {
                targets[candidate][CandidateRanking.SOURCE] = Float.NaN;
            }
        }
        List<SoundLesson.Row> rows = new ArrayList<>();
        for (int k = 0; k < owners.length; k++) {
            targets[k][CandidateRanking.MISFIT] = take.isMiswired() && !sounding.isEmpty() ? 1 : 0;
            targets[k][CandidateRanking.NEAR] = nearness(owners[k]);
            float[][] relations = new float[owners.length][0];
            for (int other = 0; other < owners.length; other++) {
                relations[other] =
                        other == k ? relations[k] : analysis.relation(k, other).clone();
            }
            rows.add(new SoundLesson.Row(analysis.features(k).clone(), relations, targets[k]));
        }
        List<SoundLesson.Located> bearings = take.isMiswired() ? List.of() : locate(analysis, spectra, owners, now);
        lessons.add(new SoundLesson(family, span, sounding.size(), rows, bearings));
    }

    /**
     * The candidate that stands for a source, or −1. Of those near it, the first that is nearly as near as any is
     * taken, so that the label does not flip between the two halves of a split source. One that another source has
     * already is taken only if there is no other.
     */
    private static int match(
            SoundAnalysis analysis, TrueSource source, List<TrueSource> all, TrueSource[] owners, int now) {
        double angleRad = Math.acos(Math.max(-1, Math.min(1, source.cosine(now))));
        double near = Math.max(NEAR_COSINE, NEAR_RAD * Math.sin(angleRad)) + source.slack();
        double[] misses = IntStream.range(0, owners.length)
                .mapToDouble(k -> miss(analysis, k, source, now))
                .toArray();
        double neighbour = all.stream()
                .filter(other -> other != source)
                .mapToDouble(other -> Math.abs(other.cosine(now) - source.cosine(now)))
                .min()
                .orElse(2);
        double least = IntStream.range(0, owners.length)
                .filter(k -> owners[k] == null)
                .mapToDouble(k -> misses[k])
                .min()
                .orElse(2);
        double limit = Math.min(least + Math.min(near, neighbour) / 2, Math.min(near, Math.max(neighbour, 0.01)));
        return IntStream.range(0, owners.length)
                .filter(k -> owners[k] == null && misses[k] <= limit)
                .findFirst()
                .orElse(IntStream.range(0, owners.length)
                        .filter(k -> owners[k] != null && misses[k] <= near)
                        .boxed()
                        .min(Comparator.comparingDouble(k -> misses[k]))
                        .orElse(-1));
    }

    private static double miss(SoundAnalysis analysis, int candidate, TrueSource source, int now) {
        return IntStream.range(0, SoundAnalysis.SEARCHES)
                .mapToDouble(search -> Math.abs(source.miss(onAxis(analysis.cosine(candidate, search)), now)))
                .min()
                .orElseThrow();
    }

    /** A bearing beyond the end of the axis is reported on it. */
    private static double onAxis(double cosine) {
        return Math.max(-1, Math.min(1, cosine));
    }

    private List<SoundLesson.Located> locate(
            SoundAnalysis analysis, WidebandSpectra spectra, TrueSource[] owners, int now) {
        int[] chosen = IntStream.range(0, owners.length)
                .filter(k -> owners[k] != null)
                .limit(analysis.mostSources())
                .toArray();
        analysis.locate(spectra, chosen, chosen.length);
        return IntStream.range(0, chosen.length)
                .mapToObj(index -> {
                    TrueSource source = owners[chosen[index]];
                    return new SoundLesson.Located(
                            analysis.bearingFeatures(index).clone(),
                            Arrays.stream(analysis.bearings(index))
                                    .map(cosine -> source.miss(onAxis(cosine), now))
                                    .toArray(),
                            analysis.scatters(index).clone());
                })
                .toList();
    }

    /** 1 for a source in the near field and 0 for a far one. Between the two, and for no source, nothing is taught. */
    private static float nearness(@Nullable TrueSource source) {
        if (source == null) {
            return Float.NaN;
        }
        double spans = source.distanceSpans();
        return spans < NEAR_SPANS ? 1 : spans > 2 * NEAR_SPANS ? 0 : Float.NaN;
    }
}
