package pelorus.launcher.store;

import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Random;

/** Names that no other gateway, and no other start of this one, has. */
public final class RandomIds {
    private RandomIds() {}

    /** Eight hexadecimal digits. A board with no clock starts at the same time at every boot, and SecureRandom costs memory. */
    public static String next() {
        try (DataInputStream in = new DataInputStream(new FileInputStream("/dev/urandom"))) {
            return HexFormat.of().toHexDigits(in.readInt());
        } catch (IOException notUnix) {
            return HexFormat.of().toHexDigits(new Random().nextInt());
        }
    }
}
