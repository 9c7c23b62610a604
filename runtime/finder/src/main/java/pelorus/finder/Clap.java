package pelorus.finder;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.ChannelHealth;
import pelorus.api.spectra.Layout;
import pelorus.frontend.ArrivalTimes;
import pelorus.frontend.ChannelSurvey;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.frontend.plan.SensorPositions;
import pelorus.support.settings.Interval;

/**
 * One sound, as the channels that work have heard it.
 *
 * @param live those channels, in the order in which they were given
 * @param leadsM how much nearer to the sound each is than their mean
 * @param layout of those channels
 * @param states each channel that was listened to
 */
record Clap(List<Integer> live, List<Double> leadsM, Layout layout, List<ChannelHealth> states) {
    /** How much of the array's length the sound must seem to travel. Echoes shorten it; a wrong spacing may do either. */
    static final Interval REACH = new Interval(0.5, 1.3);
    /** How far from its place a sensor may seem, as a share of the smallest gap. */
    static final double PLACE_TOLERANCE = 0.4;

    private static final double LEAST_CLARITY = 0.3;

    /** Listens to all of a recording, or to 5 s of a device. */
    static Clap hear(DirectionFinder finder) throws IOException {
        Settings settings = finder.settings();
        try (SampleSource source = finder.open()) {
            StreamFormat format = source.format();
            List<Integer> heard = SensorPositions.channels(settings, format);
            if (format.complex() || heard.size() > ArrivalTimes.MAX_CHANNELS) {
                throw new BadInputException("The order is found only for sound, on up to " + ArrivalTimes.MAX_CHANNELS
                        + " channels. Give it with --channels, and add --no-clap.");
            }
            ChannelSurvey survey = new ChannelSurvey(format, heard);
            ArrivalTimes times = new ArrivalTimes(format, heard);
            Excerpt.read(source, settings, false, (samples, count) -> {
                survey.add(samples, count);
                times.add(samples, count);
            });
            List<ChannelHealth> states = survey.finish(Optional.empty()).channels().stream()
                    .map(ChannelSurvey.Channel::health)
                    .toList();
            List<Integer> live = states.stream()
                    .filter(state -> state.isOk() || state.state() == ChannelHealth.State.CLIPPED)
                    .map(ChannelHealth::channel)
                    .toList();
            if (live.size() < 2) {
                throw new BadInputException(
                        "Fewer than two channels have a signal. Check the cables, and the capture levels in alsamixer.");
            }
            String listed = live.stream().map(String::valueOf).collect(Collectors.joining(","));
            Layout layout = DirectionFinder.of(settings.with(ArrayKeys.CHANNELS.name(), listed))
                    .plan(format)
                    .layout();
            ArrivalTimes.Arrival arrival = times.finish(live);
            if (!(arrival.clarity() >= LEAST_CLARITY)) {
                throw new BadInputException(
                        "The channels heard no sound in common. Clap or speak louder, about a metre away."
                                + " If some channels are no microphones, name the others with --channels.");
            }
            return new Clap(
                    live,
                    arrival.delaysS().stream()
                            .map(delayS -> -delayS * layout.speedMPerS())
                            .toList(),
                    layout,
                    states);
        }
    }
}
