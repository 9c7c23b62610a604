package pelorus.support.settings;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.api.Settings;

/** A setting: its name, how its text is parsed, and its default. Options and settings files both go through it. */
public final class Key<T> {
    /** A key such as {@code zone.NAME} stands for all with a name of the user's in that place. */
    public static final String ANY_NAME = "NAME";

    private final String name;
    private final Parser<T> parser;
    private final @Nullable String option;
    /** The text of the default, which may depend on other keys; empty for none. */
    private final Function<Settings, String> byDefault;

    private final boolean secret;

    private Key(
            String name,
            Parser<T> parser,
            @Nullable String option,
            Function<Settings, String> byDefault,
            boolean secret) {
        this.name = name;
        this.parser = parser;
        this.option = option;
        this.byDefault = byDefault;
        this.secret = secret;
    }

    public static <T> Key<T> of(String name, Parser<T> parser) {
        return new Key<>(name, parser, null, settings -> "", false);
    }

    /** The command-line option that sets it, which messages name too. */
    public Key<T> option(String flag) {
        return new Key<>(name, parser, flag, byDefault, secret);
    }

    public Key<T> orElse(String text) {
        return new Key<>(name, parser, option, settings -> text, secret);
    }

    /** Another default, for as long as a switch is on. */
    public Key<T> orElseWith(Key<Boolean> on, String text) {
        return new Key<>(name, parser, option, settings -> on.get(settings) ? text : byDefault.apply(settings), secret);
    }

    /** For a key that ends in {@link #ANY_NAME}: the one of its family that has this whole name. */
    public Key<T> member(String wholeName) {
        if (!wholeName.matches("[^.]*\\.[\\w-]{1,32}")) {
            throw new BadInputException("The key " + Quoted.of(wholeName)
                    + " must end in a name of up to 32 letters, digits, '-' and '_'.");
        }
        return new Key<>(wholeName, parser, option, byDefault, secret);
    }

    /** The name of the family that a key would belong to. */
    public static String familyOf(String name) {
        return name.substring(0, name.indexOf('.') + 1) + ANY_NAME;
    }

    /** Keeps its value out of messages. */
    public Key<T> secret() {
        return new Key<>(name, parser, option, byDefault, true);
    }

    public String name() {
        return name;
    }

    public Optional<String> flag() {
        return Optional.ofNullable(option);
    }

    public Optional<String> defaultText() {
        return Optional.of(byDefault.apply(Settings.EMPTY)).filter(text -> !text.isEmpty());
    }

    /** How messages name it: {@code array.spacing (--spacing)}. */
    public String label() {
        return option == null ? name : name + " (" + option + ")";
    }

    public boolean isSet(Settings settings) {
        return !settings.values().getOrDefault(name, "").isBlank();
    }

    /** The value, or else the default if there is one. */
    public Optional<T> find(Settings settings) {
        String text = isSet(settings) ? settings.values().getOrDefault(name, "") : byDefault.apply(settings);
        if (text.isEmpty()) {
            return Optional.empty();
        }
        try {
            return Optional.of(parse(text.strip()));
        } catch (Parser.Mismatch e) {
            String found = secret ? " is not valid" : " is " + Quoted.of(text.strip());
            throw new BadInputException(label() + found + ", but it must be " + e.expected() + ".", e);
        }
    }

    /** A comment or quotes are taken off only what is no value as it stands, so a value may hold them. */
    private T parse(String text) {
        try {
            return parser.parse(text);
        } catch (Parser.Mismatch e) {
            String bare = SettingsFile.bare(text);
            if (bare.isEmpty() || bare.equals(text)) {
                throw e;
            }
            return parser.parse(bare);
        }
    }

    /** The value of a key that has a default, or that the user must set. */
    public T get(Settings settings) {
        return find(settings).orElseThrow(() -> new BadInputException(label() + " is not set. Give it a value."));
    }
}
