package pelorus.acquisition.live;

import java.io.IOException;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import pelorus.acquisition.alsa.Alsa;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.api.source.SourceFactory;

/**
 * {@code source.type = sound}: an ALSA device, through {@code arecord}. Java Sound reaches no named device, converts
 * rate and channels unasked, and hides overruns.
 */
@Component
public final class SoundSourceFactory implements SourceFactory {
    private static final Program.Cures CURES = new Program.Cures(
            Alsa.INSTALL, "Check that it is plugged in and free; 'pelorus cards' lists the cards and what they offer.");

    @Override
    public String type() {
        return "sound";
    }

    @Override
    public SampleSource open(Settings settings, String bookmark) throws IOException {
        if (!SourceKeys.RAW_CHANNELS.isSet(settings)) {
            throw new BadInputException("Set " + SourceKeys.RAW_CHANNELS.label()
                    + " to the number of channels that the card records; 'pelorus cards' shows it.");
        }
        Settings complete = settings.with(
                        SourceKeys.RAW.name(), SourceKeys.RAW.find(settings).orElse("ri16_le"))
                .with(
                        SourceKeys.RATE.name(),
                        SourceKeys.RATE.find(settings).orElse(48_000.0).toString());
        PcmFormat format = PcmFormat.raw(complete);
        if (format.rateHz() != Math.rint(format.rateHz()) || format.rateHz() < Alsa.MIN_RATE_HZ) {
            throw new BadInputException(SourceKeys.RATE.label() + " must be a whole number of Hz from "
                    + Alsa.MIN_RATE_HZ + " up for a sound card, such as 48000.");
        }
        String device = SourceKeys.DEVICE.get(settings);
        List<String> words = List.of(
                Alsa.ARECORD,
                "--device=" + device,
                "--file-type=raw", // as WAV it would stop after 2 GiB
                "--verbose", // for the exact rate, and the buffer's size
                "--format=" + Alsa.formatOf(format.type()),
                "--channels=" + format.channels(),
                "--rate=" + (long) format.rateHz());
        return FeedSource.open(
                new Program("The sound device " + device, words, List.of(), Alsa.ENGLISH, CURES), complete);
    }
}
