package pelorus.acquisition.pcm;

import java.util.Optional;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.Quoted;

/** All that it takes to read interleaved samples. */
public record PcmFormat(SampleType type, int channels, double rateHz) {
    /** The format that an input's header states, if it lies within the limits. */
    public static PcmFormat stated(String input, SampleType type, long channels, double rateHz) {
        if (channels < 1 || channels > SourceKeys.MAX_CHANNELS) {
            throw new BadInputException(input + " says that it has " + channels + " channels, but Pelorus reads 1 to "
                    + SourceKeys.MAX_CHANNELS + ". Check that it is not damaged, or save fewer channels.");
        }
        if (!(rateHz >= 1 && rateHz <= SourceKeys.MAX_RATE_HZ)) {
            throw new BadInputException(input + " says that its sample rate is "
                    + (Double.isFinite(rateHz) ? Parsers.plain(rateHz) : rateHz)
                    + " Hz, but Pelorus reads 1 Hz to 10 GHz. Check that it is not damaged.");
        }
        return new PcmFormat(type, (int) channels, rateHz);
    }

    /** The format that the user gives for headerless samples. */
    public static PcmFormat raw(Settings settings) {
        return new PcmFormat(
                typeNamed(required(SourceKeys.RAW, "their type, such as cf32_le or ri16_le", settings)),
                required(SourceKeys.RAW_CHANNELS, "their number of channels", settings),
                required(SourceKeys.RATE, "their rate in Hz", settings));
    }

    public static SampleType typeNamed(String name) {
        return SampleType.parse(name)
                .orElseThrow(() -> new BadInputException(SourceKeys.RAW.label() + " is " + Quoted.of(name)
                        + ", but it must be " + SampleType.NAMING + "."));
    }

    public int floatsPerSample() {
        return type.complex() ? 2 * channels : channels;
    }

    public int bytesPerSample() {
        return floatsPerSample() * type.bytes();
    }

    public StreamFormat stream(Delivery delivery) {
        return new StreamFormat(channels, rateHz, type.complex(), delivery);
    }

    /** A header always wins over the rate that the settings give. This says so, if they differ. */
    public Optional<String> conflict(String name, Settings settings) {
        return SourceKeys.RATE
                .find(settings)
                .filter(givenHz -> givenHz != rateHz)
                .map(givenHz -> name + " states a rate of " + Parsers.plain(rateHz) + " Hz, which is used in place of "
                        + Parsers.plain(givenHz) + " Hz");
    }

    private static <T> T required(Key<T> key, String what, Settings settings) {
        return key.find(settings)
                .orElseThrow(() -> new BadInputException(
                        "Raw samples do not say what they are. Set " + key.label() + " to " + what + "."));
    }
}
