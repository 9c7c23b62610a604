package pelorus.acquisition.sigmf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import pelorus.acquisition.recording.Blob;
import pelorus.api.BadInputException;
import pelorus.support.recording.SigmfNames;
import pelorus.support.settings.Quoted;

/** Where a recording's files are: on the disk, or in an archive. */
interface Folder {
    Folder DISK = name -> {
        try {
            Path file = Path.of(name);
            return Files.isRegularFile(file) ? Optional.of(Blob.of(file)) : Optional.empty();
        } catch (InvalidPathException noSuchName) {
            return Optional.empty();
        }
    };

    Optional<Blob> find(String name) throws IOException;

    /** The members of an archive with this ending. The disk is never searched. */
    default List<String> endingIn(String ending) {
        return List.of();
    }

    default Blob require(String name) throws IOException {
        return find(name)
                .orElseThrow(() -> new BadInputException("Cannot read " + name.replaceAll("\\p{Cc}", "?")
                        + ": no such file. A SigMF recording needs both its " + SigmfNames.META + " and its "
                        + SigmfNames.DATA + " file, side by side."));
    }

    /** The recording that a collection lists: beside it, in a folder of its own name, or anywhere in an archive. */
    default String locate(String collection, String listed, String statedIn) throws IOException {
        String beside = sibling(collection, listed, statedIn);
        for (String base : List.of(beside, beside + "/" + listed)) {
            if (find(base + SigmfNames.META).isPresent()) {
                return base;
            }
        }
        return endingIn("/" + listed + SigmfNames.META).stream()
                .map(SigmfNames::baseOf)
                .findFirst()
                .orElse(beside);
    }

    /** Metadata may not lead out of its own folder. */
    static String sibling(String file, String name, String statedIn) {
        if (name.startsWith("/") || List.of(name.split("/", -1)).contains("..")) {
            throw new BadInputException(statedIn + " names " + Quoted.of(name)
                    + ", which is outside its folder. Put the files side by side, and give the name alone.");
        }
        return file.substring(0, file.lastIndexOf('/') + 1) + name;
    }
}
