package pelorus.updater;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import pelorus.host.Change;
import pelorus.protocol.update.Chunk;
import pelorus.protocol.update.PackageContents;
import pelorus.protocol.update.PackageHeader;
import pelorus.protocol.update.Refusal;
import pelorus.support.io.Folders;
import pelorus.support.io.Sha256;

/** A package whose header has been verified, and whose jars are on their way into a folder. */
final class Transfer {
    final String id;
    final PackageHeader header;
    private final PackageContents contents;
    private final Path folder;
    private final long totalBytes;
    private long receivedBytes;

    Transfer(String id, PackageHeader header, PackageContents contents, Path folder) throws IOException {
        this.id = id;
        this.header = header;
        this.contents = contents;
        this.folder = folder;
        totalBytes = header.bytes() + contents.jarBytes();
        Folders.remove(folder);
        Files.createDirectories(folder);
        for (int index = 0; index < contents.jars().size(); index++) {
            Files.createFile(file(index));
        }
    }

    long receivedBytes() {
        return receivedBytes;
    }

    boolean isComplete() {
        return receivedBytes == totalBytes;
    }

    /** Takes the chunk if it is the next one, and returns whether that brought anything. */
    boolean accept(Chunk chunk) throws IOException {
        ByteBuffer piece = chunk.piece();
        if (chunk.offset() != receivedBytes || chunk.totalBytes() != totalBytes || !piece.hasRemaining()) {
            return false;
        }
        long pieceEnd = receivedBytes + piece.remaining();
        long jarStart = header.bytes();
        for (int index = 0; index < contents.jars().size(); index++) {
            long jarEnd = jarStart + contents.jars().get(index).bytes();
            long from = Math.max(jarStart, receivedBytes);
            int length = (int) Math.max(0, Math.min(jarEnd, pieceEnd) - from);
            if (length > 0) {
                byte[] part = new byte[length];
                piece.get(piece.position() + (int) (from - receivedBytes), part);
                Files.write(file(index), part, StandardOpenOption.APPEND);
            }
            jarStart = jarEnd;
        }
        receivedBytes = pieceEnd;
        return true;
    }

    /** The change, if the jars on disk are the ones that were signed. */
    Change verified(UpdatePolicy policy) throws IOException, Refusal {
        List<Change.Jar> jars = new ArrayList<>();
        for (PackageContents.Jar jar : contents.jars()) {
            Path file = file(jars.size());
            jar.requireDigest(Sha256.of(file));
            jars.add(new Change.Jar(jar.name(), file));
        }
        return new Change(
                id,
                Optional.of(new Change.Signed(contents.serial(), header.digest())),
                jars,
                Set.copyOf(contents.removed()),
                policy.settingsOf(header, contents),
                Set.copyOf(contents.unset()));
    }

    private Path file(int index) {
        return folder.resolve(index + ".jar");
    }
}
