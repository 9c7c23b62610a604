package pelorus.acquisition.file;

import java.util.Optional;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.api.Settings;
import pelorus.support.settings.Parsers;

/** The format that the settings give, against what an input shows. A header always wins. */
final class StatedFormat {
    private StatedFormat() {}

    /** The format of an input that has no header which Pelorus reads. */
    static PcmFormat raw(String name, byte[] head, Settings settings) {
        if (head.length == 0 || !SourceKeys.RAW.isSet(settings)) {
            throw OtherFormats.refusal(name, head);
        }
        return PcmFormat.raw(settings);
    }

    static Optional<String> conflict(String name, PcmFormat found, Settings settings) {
        return SourceKeys.RATE
                .find(settings)
                .filter(rateHz -> rateHz != found.rateHz())
                .map(rateHz -> name + " states a rate of " + Parsers.plain(found.rateHz())
                        + " Hz, which is used in place of " + Parsers.plain(rateHz) + " Hz");
    }

    static String stray(String name, int bytes) {
        return name + " ends " + bytes + " bytes into a sample: it is cut off, or its type or channel count is wrong";
    }
}
