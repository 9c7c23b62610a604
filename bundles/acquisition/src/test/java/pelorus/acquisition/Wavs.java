package pelorus.acquisition;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** WAV files put together by hand. */
public final class Wavs {
    private Wavs() {}

    public static byte[] pcm16(int channels, int rateHz, int... values) {
        return riff(format(1, channels, rateHz, 2, 16), chunk("data", shorts(values)));
    }

    public static byte[] riff(byte[]... chunks) {
        return chunk("RIFF", join("WAVE".getBytes(US_ASCII), join(chunks)));
    }

    public static byte[] format(int tag, int channels, int rateHz, int bytes, int bits) {
        ByteBuffer body = little(16).putShort((short) tag).putShort((short) channels);
        body.putInt(rateHz).putInt(rateHz * channels * bytes);
        return chunk(
                "fmt ",
                body.putShort((short) (channels * bytes)).putShort((short) bits).array());
    }

    /** With no pad byte. */
    public static byte[] chunk(String id, byte[] body) {
        return join(id.getBytes(US_ASCII), little(4).putInt(body.length).array(), body);
    }

    /** Each value in 256ths of full scale. */
    public static byte[] shorts(int... values) {
        ByteBuffer bytes = little(2 * values.length);
        for (int value : values) {
            bytes.putShort((short) (value * 128));
        }
        return bytes.array();
    }

    public static float[] floats(int... values) {
        float[] floats = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            floats[i] = values[i] / 256f;
        }
        return floats;
    }

    public static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            all.writeBytes(part);
        }
        return all.toByteArray();
    }

    public static ByteBuffer little(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
