package pelorus.estimator.network;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The networks of one model, with the names of their features. Each reading gives new networks, for one thread.
 *
 * @param networks for the count, for the bearings' errors and, for sound, for the votes
 */
public record Weights(List<Network> networks) {
    public static final int COUNT = 0;
    public static final int BEARINGS = 1;
    public static final int VOTES = 2;

    /** The networks, their workspaces, and the buffer that they are read through. */
    public static final long MEMORY_BYTES = 900 << 10;

    private static final int MAGIC = 0x504C5754; // "PLWT"
    private static final int FORMAT_VERSION = 2;

    public Weights {
        networks = List.copyOf(networks);
    }

    /** The name of the file that holds the model for wide or for narrow bands. */
    public static String fileName(boolean wideband) {
        return wideband ? "sound.weights" : "iq.weights";
    }

    public static Weights shipped(boolean wideband) {
        try (InputStream in = Objects.requireNonNull(Weights.class.getResourceAsStream(fileName(wideband)))) {
            return read(in);
        } catch (IOException e) {
            throw new IllegalStateException(
                    "The estimator cannot use its " + fileName(wideband) + ": " + e.getMessage()
                            + ". Run pelorus train, and build the bundle again.",
                    e);
        }
    }

    /** Throws if the file is cut short or of another format. */
    public static Weights read(InputStream stream) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(stream));
        if (in.readInt() != MAGIC || in.readUnsignedShort() != FORMAT_VERSION) {
            throw new IOException("it is not a weights file of format " + FORMAT_VERSION);
        }
        List<Network> networks = new ArrayList<>();
        for (int left = in.readUnsignedByte(); left > 0; left--) {
            networks.add(Network.read(in));
        }
        return new Weights(networks);
    }

    public byte[] bytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(MAGIC);
            out.writeShort(FORMAT_VERSION);
            out.writeByte(networks.size());
            for (Network network : networks) {
                network.write(out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public Network get(int network) {
        return networks.get(network);
    }
}
