package pelorus.protocol.update;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static pelorus.protocol.update.PublicSigningKey.SIGNATURE_BYTES;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import pelorus.api.BadInputException;
import pelorus.support.io.Sha256;
import pelorus.support.io.Sizes;

/**
 * The start of a package, which the jars follow. It lists their digests, so a gateway can judge a package by its first
 * message, and writes nothing to disk without a trusted signature.
 *
 * <pre>
 * "PELORUS" | format: 1 byte | signer: 32 | n: 4, big-endian | contents: n of JSON | signature of all before it: 64
 * </pre>
 *
 * @param signer whose signature it claims to bear
 */
@SuppressWarnings("ArrayRecordComponent") // handed on, never compared
public record PackageHeader(PublicSigningKey signer, byte[] signed, byte[] signature) {
    public static final int MAX_BYTES = 32 << 10;
    public static final int MAX_PACKAGE_BYTES = 256 << 20;

    private static final byte[] MAGIC = "PELORUS".getBytes(US_ASCII);
    private static final int NEWEST_FORMAT = 2;
    private static final int CONTENTS_OFFSET = MAGIC.length + 1 + PublicSigningKey.BYTES + Integer.BYTES;

    public static byte[] write(PackageContents contents, SigningKey key) {
        byte[] json = contents.toJson();
        if (CONTENTS_OFFSET + json.length + SIGNATURE_BYTES > MAX_BYTES) {
            throw new BadInputException("The settings and the list of jars exceed " + Sizes.describe(MAX_BYTES)
                    + ". Split them between two packages.");
        }
        byte[] prefix = ByteBuffer.allocate(MAGIC.length + 1)
                .put(MAGIC)
                .put((byte) contents.format())
                .array();
        byte[] body = ByteBuffer.allocate(Integer.BYTES + json.length)
                .putInt(json.length)
                .put(json)
                .array();
        return key.seal(prefix, body);
    }

    /** Whether a file that starts like this is meant as a package. */
    public static boolean begins(byte[] start) {
        return start.length >= MAGIC.length && Arrays.equals(start, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
    }

    /** Finds the parts, which is cheap, and believes none of them yet. It leaves the buffer as it is. */
    public static PackageHeader locate(ByteBuffer start) throws Refusal {
        ByteBuffer in = start.slice();
        if (in.remaining() < MAGIC.length || !Arrays.equals(take(in, MAGIC.length), MAGIC)) {
            throw new Refusal("The file is unsigned: it is no package. Make one with 'pelorus pack'.");
        }
        try {
            int format = Byte.toUnsignedInt(in.get());
            if (format < 1 || format > NEWEST_FORMAT) {
                throw new Refusal("The package has format " + format + ", and this gateway reads formats up to "
                        + NEWEST_FORMAT + ". Pack it with the gateway's version of Pelorus.");
            }
            PublicSigningKey signer = PublicSigningKey.of(take(in, PublicSigningKey.BYTES));
            int jsonBytes = in.getInt();
            if (jsonBytes < 0 || jsonBytes > MAX_BYTES - CONTENTS_OFFSET - SIGNATURE_BYTES) {
                throw altered();
            }
            byte[] signed = take(in.rewind(), CONTENTS_OFFSET + jsonBytes);
            return new PackageHeader(signer, signed, take(in, SIGNATURE_BYTES));
        } catch (BufferUnderflowException cut) {
            throw new Refusal("The package is incomplete: it ends before its signature does. Copy or pack it again.");
        }
    }

    /** Checks the signature before it parses anything. Whether the signer is trusted is for the caller to judge. */
    public PackageContents verify() throws Refusal {
        if (!signer.signed(signed, signature)) {
            throw altered();
        }
        try {
            return PackageContents.fromJson(Arrays.copyOfRange(signed, CONTENTS_OFFSET, signed.length));
        } catch (IOException e) {
            throw new Refusal("The package is signed but malformed: " + e.getMessage() + ".");
        }
    }

    public int bytes() {
        return signed.length + SIGNATURE_BYTES;
    }

    /** Names the package as a whole, since what is signed includes the digests of the jars. */
    public String digest() {
        return Sha256.of(signed);
    }

    private static Refusal altered() {
        return new Refusal("The package was altered: its signature does not match. Copy or pack it again.");
    }

    private static byte[] take(ByteBuffer in, int count) {
        byte[] bytes = new byte[count];
        in.get(bytes);
        return bytes;
    }
}
