package pelorus.updater;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import pelorus.protocol.update.Directives;
import pelorus.protocol.update.PackageContents;
import pelorus.protocol.update.PackageHeader;
import pelorus.protocol.update.PublicSigningKey;
import pelorus.protocol.update.Refusal;
import pelorus.support.io.Sizes;

/**
 * Which packages this gateway takes.
 *
 * @param directives whether the launcher knows {@link Directives}, which that of release 1 does not
 */
record UpdatePolicy(
        String gateway,
        Set<PublicSigningKey> trusted,
        Optional<PublicSigningKey> recovery,
        long limitBytes,
        boolean directives) {
    boolean isOn() {
        return !trusted.isEmpty() || recovery.isPresent();
    }

    boolean trusts(PublicSigningKey signer) {
        return trusted.contains(signer) || recovery.equals(Optional.of(signer));
    }

    boolean isRecovery(PackageHeader header) {
        return recovery.equals(Optional.of(header.signer()));
    }

    /** The settings as the launcher wants them. */
    Map<String, String> settingsOf(PackageHeader header, PackageContents contents) {
        boolean targeted = !contents.gateways().isEmpty();
        Directives given = new Directives(contents.rollback(), contents.includes(), targeted, isRecovery(header));
        return directives ? given.addTo(contents.settings()) : contents.settings();
    }

    void requireOn() throws Refusal {
        if (!isOn()) {
            throw new Refusal("Remote updates are off on this gateway. Set update.keys there.");
        }
    }

    void requireTrusted(PackageHeader header) throws Refusal {
        if (!trusts(header.signer())) {
            throw new Refusal("The package is signed with another key, "
                    + header.signer().inline() + ", which is not in this gateway's update.keys.");
        }
    }

    void requireFit(PackageHeader header, PackageContents contents, long offeredBytes) throws Refusal {
        long signedBytes = header.bytes() + contents.jarBytes();
        if (!contents.gateways().isEmpty() && !contents.gateways().contains(gateway)) {
            throw new Refusal("The package was packed for other gateways than " + gateway + ".");
        }
        if (contents.format() > 1 && !directives) {
            throw new Refusal(
                    "The package holds files or a rollback, for which this gateway's launcher is too old. Upgrade its distribution.");
        }
        if (signedBytes > limitBytes) {
            throw new Refusal("The package is too large: " + Sizes.describe(signedBytes)
                    + ", where update.size.limit is " + Sizes.describe(limitBytes) + ".");
        }
        if (offeredBytes != signedBytes) {
            throw new Refusal(
                    "The package " + (offeredBytes < signedBytes ? "is incomplete" : "was altered") + ": it has "
                            + offeredBytes + " bytes, and " + signedBytes + " were signed. Copy or pack it again.");
        }
    }
}
