package pelorus.estimator.judge;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * The networks of one model, as a file. Each reading gives new networks, which one thread can use.
 *
 * @param featureVersion the version of the features that they were fitted to, which the code that measures those owns
 */
public record Weights(int featureVersion, List<Network> networks) {
    private static final int MAGIC = 0x504C5754; // "PLWT"
    private static final int FORMAT_VERSION = 1;

    public Weights {
        networks = List.copyOf(networks);
    }

    /** Reads the file that this bundle carries under a name such as {@code sound.weights}. */
    public static Weights shipped(String name, int featureVersion) {
        try (InputStream in = Weights.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IOException("the file is missing");
            }
            return read(in, featureVersion);
        } catch (IOException e) {
            throw new IllegalStateException(
                    "The estimator cannot use its " + name + ": " + e.getMessage()
                            + ". Run pelorus train, and build the bundle again.",
                    e);
        }
    }

    /** Throws if the file is cut short, of another format, or fitted to other features. */
    public static Weights read(InputStream stream, int featureVersion) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(stream));
        if (in.readInt() != MAGIC || in.readUnsignedShort() != FORMAT_VERSION) {
            throw new IOException("it is not a weights file of format " + FORMAT_VERSION);
        }
        int found = in.readUnsignedShort();
        if (found != featureVersion) {
            throw new IOException("it was fitted to features of version " + found + ", not " + featureVersion);
        }
        List<Network> networks = new ArrayList<>();
        for (int left = in.readUnsignedByte(); left > 0; left--) {
            networks.add(Network.read(in));
        }
        return new Weights(featureVersion, networks);
    }

    public void write(OutputStream stream) throws IOException {
        DataOutputStream out = new DataOutputStream(stream);
        out.writeInt(MAGIC);
        out.writeShort(FORMAT_VERSION);
        out.writeShort(featureVersion);
        out.writeByte(networks.size());
        for (Network network : networks) {
            network.write(out);
        }
        out.flush();
    }
}
