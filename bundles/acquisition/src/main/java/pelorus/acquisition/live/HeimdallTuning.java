package pelorus.acquisition.live;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.api.Settings;

/** The frequency and the gain that the settings ask of a KrakenSDR, and the commands of its control port that set them. */
final class HeimdallTuning {
    /** The steps of the R820T tuner, in tenths of a dB. Heimdall confirms any other gain too, and ignores it. */
    private static final List<Integer> GAINS = List.of(
            0, 9, 14, 27, 37, 77, 87, 125, 144, 157, 166, 197, 207, 229, 254, 280, 297, 328, 338, 364, 372, 386, 402,
            421, 434, 439, 445, 480, 496);

    private static final int MESSAGE_BYTES = 128;
    private static final int MAX_GAINS = (MESSAGE_BYTES - 4) / Integer.BYTES;
    /** Heimdall answers only between two steps of a calibration. */
    private static final Duration ANSWER = Duration.ofMinutes(1);

    private final Supplier<TcpFeed> control;
    private final Optional<Long> carrierHz;
    private final Optional<Integer> gain;

    HeimdallTuning(Settings settings, TcpFeed data) {
        Optional<Integer> port = SourceKeys.CONTROL_PORT.find(settings);
        control = () -> data.beside(port, "That is Heimdall's control port; check source.control.port.");
        carrierHz = SourceKeys.FREQUENCY.find(settings).map(Math::round);
        gain = SourceKeys.GAIN
                .find(settings)
                .flatMap(db -> GAINS.stream().min(Comparator.comparingDouble(step -> Math.abs(step - 10 * db))));
    }

    boolean setsGain() {
        return gain.isPresent();
    }

    boolean hasCarrier(HeimdallHeader frame) {
        return carrierHz.orElse(frame.carrierHz()) == frame.carrierHz();
    }

    /** Ask a usable frame, since a calibration has gains of its own. */
    boolean hasGain(HeimdallHeader frame) {
        return gain.map(frame::hasGainEverywhere).orElse(true);
    }

    /** This starts a calibration, also if the frequency stays the same. */
    void sendCarrier() throws IOException {
        send(message("FREQ").putLong(carrierHz.orElseThrow()));
    }

    void sendGain(int channels) throws IOException {
        ByteBuffer message = message("GAIN");
        for (int channel = 0; channel < Math.min(channels, MAX_GAINS); channel++) {
            message.putInt(gain.orElseThrow());
        }
        send(message);
    }

    private void send(ByteBuffer command) throws IOException {
        try (TcpFeed port = control.get()) {
            InputStream answers = port.connect();
            port.limitReadsTo(ANSWER);
            port.send(bytesOf(command));
            if (!new String(answers.readNBytes(MESSAGE_BYTES), US_ASCII).startsWith("FNSD")) {
                throw new IOException(
                        port.name() + " did not answer as Heimdall's control port does. Check source.control.port.");
            }
            port.send(bytesOf(message("EXIT")));
        }
    }

    private static ByteBuffer message(String command) {
        return ByteBuffer.allocate(MESSAGE_BYTES).order(ByteOrder.LITTLE_ENDIAN).put(command.getBytes(US_ASCII));
    }

    private static byte[] bytesOf(ByteBuffer message) {
        byte[] bytes = new byte[MESSAGE_BYTES];
        message.get(0, bytes);
        return bytes;
    }
}
