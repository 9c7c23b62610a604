package pelorus.frontend.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pelorus.api.BadInputException;
import pelorus.api.source.StreamFormat;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.frontend.keys.SubChannelChoice;
import pelorus.numerics.kernel.HermitianSum;
import pelorus.support.settings.Interval;

/** How a narrowband frame is resolved in frequency: into sub-bands of equal width, side by side within each span. */
public record SubBandPlan(List<Bins> spans, int binsEach) {
    /** A larger array separates as many sources as are reported, and its covariances cost too much. */
    public static final int MOST_SEARCHING_SENSORS = 12;

    private static final int USUAL_TRANSFORM = 1 << 14;
    private static final int FEWEST_SPAN_BINS = 64;
    private static final int USUAL_BINS_EACH = 16;
    private static final int FEWEST_SUB_BANDS = 8;
    private static final int MOST_SUB_BANDS = 1024;
    private static final int BUDGET_BYTES = 3 << 20;

    /** The bins of the band, in as many sub-bands as an estimator is shown. */
    public static SubBandPlan ofBand(Plan plan) {
        int most = Math.min(plan.layout().snapshots(), mostSubBands(plan));
        return new SubBandPlan(List.of(plan.bins()), (plan.bins().count() + most - 1) / most);
    }

    /** Sub-bands of a few bins, in the listed sub-channels or else in the band. Empty where the band is not split. */
    public static Optional<SubBandPlan> ofSubChannels(Plan plan) {
        SubChannelChoice choice = ArrayKeys.SUBCHANNELS.get(plan.settings());
        StreamFormat format = plan.format();
        Interval bandHz = Planner.bandHz(plan.settings(), format);
        boolean listed = !choice.listedHz().isEmpty();
        choice.listedHz().forEach(span -> requireWithin(span, bandHz, format));
        boolean searched = plan.layout().sensors() <= MOST_SEARCHING_SENSORS;
        if (!format.complex()
                || !choice.enabled()
                || !(listed || searched || !plan.bins().isEveryBin())) {
            return Optional.empty();
        }

        List<Interval> spansHz = listed ? choice.listedHz() : List.of(bandHz);
        double narrowestHz = spansHz.stream()
                .mapToDouble(span -> span.high() - span.low())
                .min()
                .orElseThrow();
        int longest = plan.bins().transformLength();
        int length = Planner.powerOfTwo(
                2 * FEWEST_SPAN_BINS * format.rateHz() / narrowestHz, Math.min(USUAL_TRANSFORM, longest), longest);
        List<Bins> spans = new ArrayList<>();
        int lowestBin = -length / 2;
        for (Interval spanHz : spansHz) {
            Bins bins = Bins.within(spanHz, format.rateHz(), length, lowestBin);
            spans.add(bins);
            lowestBin = bins.last() + 1;
        }

        int bins = spans.stream().mapToInt(Bins::count).sum();
        int most = mostSubBands(plan);
        int binsEach = Math.max(Math.min(USUAL_BINS_EACH, bins / FEWEST_SUB_BANDS), (bins + most - 1) / most);
        return Optional.of(new SubBandPlan(List.copyOf(spans), binsEach));
    }

    private static int mostSubBands(Plan plan) {
        long bytesEach = HermitianSum.memoryBytes(plan.layout().sensors());
        return Planner.powerOfTwo((double) BUDGET_BYTES / bytesEach, FEWEST_SUB_BANDS, MOST_SUB_BANDS);
    }

    private static void requireWithin(Interval spanHz, Interval bandHz, StreamFormat format) {
        if (!format.complex()) {
            throw new BadInputException(ArrayKeys.SUBCHANNELS.label()
                    + " lists sub-channels, but only I/Q samples have them. Leave it out, or give "
                    + ArrayKeys.BAND.label() + ".");
        }
        if (spanHz.low() < bandHz.low() || spanHz.high() > bandHz.high()) {
            throw new BadInputException(ArrayKeys.SUBCHANNELS.label() + " lists " + Planner.describe(spanHz)
                    + ", but the band is " + Planner.describe(bandHz)
                    + " Hz, as offsets from the carrier. List spans within that.");
        }
    }

    public int transformLength() {
        return spans.get(0).transformLength();
    }

    /** How many sub-bands come before a span; past the last span, how many there are. */
    public int firstSubBand(int span) {
        int count = 0;
        for (int earlier = 0; earlier < span; earlier++) {
            count += (spans.get(earlier).count() + binsEach - 1) / binsEach;
        }
        return count;
    }

    public List<Bins> subBands() {
        List<Bins> subBands = new ArrayList<>();
        for (Bins span : spans) {
            for (int first = span.first(); first <= span.last(); first += binsEach) {
                subBands.add(new Bins(transformLength(), first, Math.min(span.last(), first + binsEach - 1)));
            }
        }
        return subBands;
    }
}
