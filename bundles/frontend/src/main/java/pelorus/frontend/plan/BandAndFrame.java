package pelorus.frontend.plan;

import static pelorus.frontend.keys.ArrayKeys.BAND;
import static pelorus.frontend.keys.ArrayKeys.FRAME;
import static pelorus.support.settings.Parsers.plain;

import java.util.Optional;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.Layout;
import pelorus.frontend.keys.FrameLength;
import pelorus.support.settings.Interval;

/** The band and the frame that the user gave, checked against the stream. */
final class BandAndFrame {
    private BandAndFrame() {}

    static Interval everyFrequency(StreamFormat format) {
        return new Interval(format.complex() ? -format.rateHz() / 2 : 0, format.rateHz() / 2);
    }

    static Optional<Interval> bandHz(Settings settings, StreamFormat format) {
        Interval held = everyFrequency(format);
        Optional<Interval> band = BAND.find(settings);
        if (band.isPresent() && (band.get().low() < held.low() || band.get().high() > held.high())) {
            throw new BadInputException(BAND.label() + " is " + describe(band.get()) + ", but at "
                    + plain(format.rateHz()) + " samples a second the input holds only " + describe(held) + " Hz"
                    + (format.complex() ? ", as offsets from the carrier" : "") + ". Give a band within that.");
        }
        return band;
    }

    static Optional<Long> frameSamples(Settings settings, StreamFormat format) {
        Optional<Long> samples = FRAME.find(settings).map(length -> length.samples(format.rateHz()));
        if (samples.isPresent() && samples.get() > FrameLength.MAX_SAMPLES && samples.get() != Layout.WHOLE_INPUT) {
            throw new BadInputException(FRAME.label() + " comes to " + samples.get() + " samples, and the limit is "
                    + FrameLength.MAX_SAMPLES + ". Give a shorter frame, or all.");
        }
        return samples;
    }

    static void requireFrame(long frameSamples, int minSamples) {
        if (frameSamples < minSamples) {
            throw new BadInputException(FRAME.label() + " comes to " + frameSamples + " samples, but this band needs "
                    + "at least " + minSamples + ". Give a longer frame; for seconds, write a unit, as in 0.5s.");
        }
    }

    static void requireBins(Bins bins, Interval bandHz, StreamFormat format) {
        if (bins.count() < 1) {
            throw new BadInputException("The band " + describe(bandHz) + " Hz holds no bin: they are "
                    + plain((float) (format.rateHz() / bins.transformLength())) + " Hz apart. Give a wider "
                    + BAND.label() + " or a longer " + FRAME.label() + ".");
        }
    }

    /** The largest power of two that does not exceed the value, kept within two others. */
    static int powerOfTwo(double value, int min, int max) {
        return Math.max(min, Integer.highestOneBit((int) Math.min(value, max)));
    }

    static String describe(Interval band) {
        return plain(band.low()) + ":" + plain(band.high());
    }
}
