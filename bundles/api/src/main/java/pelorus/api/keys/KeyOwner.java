package pelorus.api.keys;

import java.util.Set;

/**
 * The settings keys of one bundle, which names its owner in {@code META-INF/services/pelorus.api.keys.KeyOwner}.
 *
 * <p>An owner is asked before its bundle starts, and outside the framework. It may use the JDK, the api and the classes
 * of its own jar.
 */
public interface KeyOwner {
    /** One such as {@code zone.NAME} stands for every key with a name of the user's in place of {@code NAME}. */
    Set<String> keys();

    /** Throws {@link pelorus.api.BadInputException} if this value of one of its keys is not valid. It is never blank. */
    void check(String key, String value);

    /** Each key as a line of a settings file, switched off by a {@code #}, below comments that explain it. */
    String documentation();
}
