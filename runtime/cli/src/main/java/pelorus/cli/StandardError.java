package pelorus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Field;

/** Takes standard error back from the descriptor where {@code bin/pelorus} put it, out of the JVM's reach. */
final class StandardError {
    private StandardError() {}

    static void restore() {
        Integer number = Integer.getInteger("pelorus.stderr.descriptor");
        if (number == null) {
            return;
        }
        try {
            // Opening /dev/fd/3 would need no reflection, but it fails on a socket such as the journal's.
            FileDescriptor descriptor = new FileDescriptor();
            Field field = FileDescriptor.class.getDeclaredField("fd");
            field.setAccessible(true);
            field.setInt(descriptor, number);
            System.setErr(new PrintStream(new FileOutputStream(descriptor), true, UTF_8));
        } catch (ReflectiveOperationException unknownRuntime) {
            System.setErr(System.out); // better out of place than lost
        }
    }
}
