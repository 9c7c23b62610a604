package pelorus.launcher.store;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.update.PackageContents;
import pelorus.protocol.update.PublicSigningKey;

/**
 * What keeps old packages and old keys out. It outlives a reset and a lost store.
 *
 * @param serial that of the last package applied
 * @param recoverySerial that of the last one from the recovery key, which counts by itself
 * @param retired keys that a package has taken out of {@code update.keys}, written out
 */
public record Trust(long serial, long recoverySerial, Set<String> retired) {
    public static final Trust NONE = new Trust(0, 0, Set.of());

    /** Above a time in milliseconds, and above one written as 20261221183000. */
    private static final long USUAL_SERIALS = 100_000_000_000_000L;

    private static final int MAX_RETIRED = 1000;

    public Trust {
        retired = retired.stream().limit(MAX_RETIRED).collect(Collectors.toUnmodifiableSet());
    }

    /** Larger serials are taken only near the last one, from those who count that way already. */
    Optional<String> objectionTo(long next, boolean recovery) {
        long last = recovery ? recoverySerial : serial;
        if (next <= last) {
            return Optional.of("The package's serial " + next + " is not above " + last + ", the highest applied here."
                    + " To catch up, pack it again with --include, or with a higher --serial.");
        }
        if (next >= PackageContents.ABSURD_SERIAL || (next > USUAL_SERIALS && next - last > last / 10)) {
            return Optional.of("The package's serial " + next + " is absurd, and would shut out later packages. Pack it"
                    + " again without --serial, or with one up to " + Math.max(USUAL_SERIALS, last + 1) + ".");
        }
        return Optional.empty();
    }

    /** A recovery package sets the serial even where that lowers it, since a thief may have raised it. */
    public Trust after(long applied, boolean recovery) {
        return new Trust(applied, recovery ? applied : recoverySerial, retired);
    }

    /** Retires the keys that go. Only the recovery key can bring a retired one back. */
    public Trust withKeys(Settings before, Settings after, boolean recovery) {
        Set<String> kept = keysIn(after);
        Set<String> gone = new LinkedHashSet<>(retired);
        keysIn(before).stream().filter(key -> !kept.contains(key)).forEach(gone::add);
        if (recovery) {
            gone.removeAll(kept);
        }
        return new Trust(serial, recoverySerial, gone);
    }

    /** The settings with no retired key in {@code update.keys}. */
    Settings applyTo(Settings settings) {
        List<String> named = SharedKeys.UPDATE_KEYS.find(settings).orElse(List.of());
        List<String> trusted = named.stream()
                .filter(entry -> retired.isEmpty() || read(entry).noneMatch(retired::contains))
                .toList();
        return trusted.equals(named)
                ? settings
                : settings.with(SharedKeys.UPDATE_KEYS.name(), String.join(";", trusted));
    }

    /** The later of two copies, with the retired keys of both unless a recovery lies between them. */
    Trust merge(Trust other) {
        if (recoverySerial != other.recoverySerial) {
            return recoverySerial > other.recoverySerial ? this : other;
        }
        Set<String> both = new HashSet<>(retired);
        both.addAll(other.retired);
        return new Trust(Math.max(serial, other.serial), recoverySerial, both);
    }

    private static Set<String> keysIn(Settings settings) {
        return SharedKeys.UPDATE_KEYS.find(settings).orElse(List.of()).stream()
                .flatMap(Trust::read)
                .collect(Collectors.toSet());
    }

    /** A key that cannot be read is for the updater to report. */
    private static Stream<String> read(String keyOrFile) {
        try {
            return Stream.of(PublicSigningKey.read(keyOrFile).inline());
        } catch (BadInputException e) {
            return Stream.empty();
        }
    }
}
