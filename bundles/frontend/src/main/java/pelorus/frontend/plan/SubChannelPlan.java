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

/**
 * How a band of I/Q samples is resolved in frequency for {@code auto}: into sub-bands of a few bins, which lie side by
 * side within each span.
 *
 * @param spans the listed sub-channels, or else the one band
 * @param searched whether sub-channels are to be found within the band
 */
public record SubChannelPlan(List<Bins> spans, int binsEach, boolean listed, boolean searched) {
    /** A larger array separates as many sources as are reported, and its covariances cost too much. */
    private static final int MOST_SEARCHING_SENSORS = 12;

    private static final int USUAL_TRANSFORM = 1 << 14;
    private static final int FEWEST_SPAN_BINS = 64;
    private static final int USUAL_BINS_EACH = 16;
    private static final int FEWEST_SUB_BANDS = 8;
    private static final int MOST_SUB_BANDS = 1024;
    private static final int BUDGET_BYTES = 3 << 20;

    /** Empty where the band is taken as it is. */
    public static Optional<SubChannelPlan> of(Plan plan) {
        SubChannelChoice choice = ArrayKeys.SUBCHANNELS.get(plan.settings());
        StreamFormat format = plan.format();
        Interval bandHz = BandAndFrame.bandHz(plan.settings(), format).orElse(BandAndFrame.everyFrequency(format));
        boolean listed = !choice.listedHz().isEmpty();
        choice.listedHz().forEach(span -> requireWithin(span, bandHz, format));
        boolean searched = !listed && plan.layout().sensors() <= MOST_SEARCHING_SENSORS;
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
        int length = BandAndFrame.powerOfTwo(
                2 * FEWEST_SPAN_BINS * format.rateHz() / narrowestHz, Math.min(USUAL_TRANSFORM, longest), longest);
        List<Bins> spans = new ArrayList<>();
        for (Interval spanHz : spansHz) {
            Bins bins = Bins.within(
                    spanHz,
                    format.rateHz(),
                    length,
                    spans.isEmpty() ? -length / 2 : spans.get(spans.size() - 1).last() + 1);
            BandAndFrame.requireBins(bins, spanHz, format);
            spans.add(bins);
        }

        int bins = spans.stream().mapToInt(Bins::count).sum();
        int most = BandAndFrame.powerOfTwo(
                (double) BUDGET_BYTES / HermitianSum.memoryBytes(plan.layout().sensors()),
                FEWEST_SUB_BANDS,
                MOST_SUB_BANDS);
        int binsEach = Math.max(Math.min(USUAL_BINS_EACH, bins / FEWEST_SUB_BANDS), (bins + most - 1) / most);
        return Optional.of(new SubChannelPlan(List.copyOf(spans), binsEach, listed, searched));
    }

    private static void requireWithin(Interval spanHz, Interval bandHz, StreamFormat format) {
        if (!format.complex()) {
            throw new BadInputException(ArrayKeys.SUBCHANNELS.label()
                    + " lists sub-channels, but only I/Q samples have them. Leave it out, or give "
                    + ArrayKeys.BAND.label() + ".");
        }
        if (spanHz.low() < bandHz.low() || spanHz.high() > bandHz.high()) {
            throw new BadInputException(ArrayKeys.SUBCHANNELS.label() + " lists " + BandAndFrame.describe(spanHz)
                    + ", but the band is " + BandAndFrame.describe(bandHz)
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
