package pelorus.updater;

import java.util.Set;
import pelorus.protocol.update.PackageContents;
import pelorus.protocol.update.PackageHeader;
import pelorus.protocol.update.PublicSigningKey;
import pelorus.protocol.update.Refusal;
import pelorus.support.settings.Sizes;

/** Which packages this gateway takes. */
record UpdatePolicy(String gateway, Set<PublicSigningKey> trusted, long limitBytes) {
    void requireOn() throws Refusal {
        if (trusted.isEmpty()) {
            throw new Refusal("Remote updates are off on this gateway. Set update.keys there.");
        }
    }

    void requireTrusted(PackageHeader header) throws Refusal {
        if (!trusted.contains(header.signer())) {
            throw new Refusal("The package is signed with another key, "
                    + header.signer().inline() + ", which is not in this gateway's update.keys.");
        }
    }

    void requireFit(PackageHeader header, PackageContents contents, long offeredBytes) throws Refusal {
        long signedBytes = header.bytes() + contents.jarBytes();
        if (!contents.gateways().isEmpty() && !contents.gateways().contains(gateway)) {
            throw new Refusal("The package was packed for other gateways than " + gateway + ".");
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
