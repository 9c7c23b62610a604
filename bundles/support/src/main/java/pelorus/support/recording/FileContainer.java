package pelorus.support.recording;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What a format puts around its samples. */
interface FileContainer {
    /** Of one length whatever the size, since it is written again at the end. */
    default byte[] header(long dataBytes) {
        return new byte[0];
    }

    /** Returns what follows the samples. */
    default byte[] finish(long dataBytes) throws IOException {
        return new byte[0];
    }

    /** Bare samples, with their metadata in a second file. */
    record Pair(Path metadataFile, String metadata) implements FileContainer {
        @Override
        public byte[] finish(long dataBytes) throws IOException {
            Files.writeString(metadataFile, metadata);
            return new byte[0];
        }
    }
}
