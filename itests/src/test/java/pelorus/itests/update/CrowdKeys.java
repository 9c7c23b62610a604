package pelorus.itests.update;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import pelorus.api.BadInputException;
import pelorus.api.keys.KeyOwner;

/** The keys of a bundle that the launcher has never seen. The file {@code crowd.keys} in its jar lists them. */
public final class CrowdKeys implements KeyOwner {
    @Override
    public Set<String> keys() {
        return Set.of(documentation().replace("#", "").split(" = 1\n"));
    }

    @Override
    public void check(String key, String value) {
        if (!value.matches("0[.]\\d+")) {
            throw new BadInputException(key + " must lie between 0 and 1.");
        }
    }

    @Override
    public String documentation() {
        try (InputStream in = getClass().getResourceAsStream("/crowd.keys")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
