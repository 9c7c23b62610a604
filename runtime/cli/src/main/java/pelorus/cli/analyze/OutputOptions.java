package pelorus.cli.analyze;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;
import pelorus.pipeline.chain.Chain;

/** The options behind one optional output. */
public interface OutputOptions {
    /** Called before the first frame, so that a bad path is refused early. Empty if the output was not asked for. */
    Optional<Output> open(Chain chain, Terminal terminal) throws IOException;

    /** Whether its output is printed in place of the detections. */
    default boolean replacesDetections() {
        return false;
    }

    /** Where results and notes go, and whether {@code --json} was given. */
    record Terminal(PrintWriter out, PrintWriter err, boolean json) {}
}
