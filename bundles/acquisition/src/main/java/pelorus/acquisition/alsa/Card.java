package pelorus.acquisition.alsa;

import java.util.List;
import java.util.Optional;

/**
 * An ALSA device that can record.
 *
 * @param device the value for {@code source.device}
 * @param offer empty if it could not be opened, which {@code problem} then explains
 */
public record Card(String device, String description, Optional<Offer> offer, Optional<String> problem) {
    /** What a device can deliver. The types are values for {@code source.raw}. */
    public record Offer(long minChannels, long maxChannels, long minRateHz, long maxRateHz, List<String> types) {}
}
