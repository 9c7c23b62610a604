package pelorus.launcher.store;

import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Random;

/** Names that no other gateway, and no other start of this one, has. */
public final class RandomIds {
    private RandomIds() {}

    /** Eight hexadecimal digits. */
    public static String next() {
        return HexFormat.of().toHexDigits(randomInt());
    }

    /** A board with no clock starts at the same time at every boot, and SecureRandom costs memory. */
    private static int randomInt() {
        try (DataInputStream in = new DataInputStream(new FileInputStream("/dev/urandom"))) {
            return in.readInt();
        } catch (IOException notUnix) {
            return new Random().nextInt();
        }
    }
}
