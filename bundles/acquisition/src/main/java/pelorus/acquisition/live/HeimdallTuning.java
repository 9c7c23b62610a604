package pelorus.acquisition.live;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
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

    /** With no client, Heimdall keeps the frames in its two buffers and drops the newer ones. */
    private static final int STALE_FRAMES = 2;

    private final TcpFeed data;
    private final Optional<Integer> controlPort;
    private final Optional<Long> carrierHz;
    private final Optional<Integer> gain;

    HeimdallTuning(Settings settings, TcpFeed data) {
        this.data = data;
        controlPort = SourceKeys.CONTROL_PORT.find(settings);
        carrierHz = SourceKeys.FREQUENCY.find(settings).map(Math::round);
        gain = SourceKeys.GAIN
                .find(settings)
                .flatMap(db -> GAINS.stream().min(Comparator.comparingDouble(step -> Math.abs(step - 10 * db))));
    }

    /**
     * Reads up to the payload of a usable frame that is tuned as asked. It sends only what differs, since each command
     * starts a calibration.
     */
    void tune(HeimdallFrames frames) throws IOException {
        for (int count = 0; count <= STALE_FRAMES; count++) {
            requireNext(frames);
        }
        if (!hasCarrier(frames.header())) {
            frames.skipPayload();
            send(message("FREQ", fields -> fields.putLong(carrierHz.orElseThrow())));
        }
        while (!frames.header().usable() || !hasCarrier(frames.header())) {
            requireNext(frames);
        }
        if (!hasGain(frames.header())) {
            frames.skipPayload();
            List<Integer> gains =
                    Collections.nCopies(Math.min(frames.header().channels(), MAX_GAINS), gain.orElseThrow());
            send(message("GAIN", fields -> gains.forEach(fields::putInt)));
        }
        while (!frames.header().usable() || !hasGain(frames.header())) {
            requireNext(frames);
        }
    }

    boolean hasCarrier(HeimdallHeader frame) {
        return carrierHz.orElse(frame.carrierHz()) == frame.carrierHz();
    }

    /** Ask a usable frame, since a calibration has gains of its own. */
    boolean hasGain(HeimdallHeader frame) {
        return gain.orElse(frame.gain()) == frame.gain();
    }

    private static void requireNext(HeimdallFrames frames) throws IOException {
        if (!frames.next()) {
            throw new IOException(frames.name() + " hung up before it sent a usable frame.");
        }
    }

    private void send(byte[] command) throws IOException {
        try (TcpFeed port = data.beside(controlPort, "That is Heimdall's control port; check source.control.port.")) {
            InputStream answers = port.connect();
            port.limitReadsTo(ANSWER);
            port.send(command);
            if (!new String(answers.readNBytes(MESSAGE_BYTES), US_ASCII).startsWith("FNSD")) {
                throw new IOException(
                        port.name() + " did not answer as Heimdall's control port does. Check source.control.port.");
            }
            port.send(message("EXIT", fields -> {}));
        }
    }

    private static byte[] message(String command, Consumer<ByteBuffer> arguments) {
        byte[] bytes = Arrays.copyOf(command.getBytes(US_ASCII), MESSAGE_BYTES);
        arguments.accept(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(command.length()));
        return bytes;
    }
}
