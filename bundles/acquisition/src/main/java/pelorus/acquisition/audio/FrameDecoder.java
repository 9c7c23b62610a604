package pelorus.acquisition.audio;

import java.io.IOException;
import java.util.Arrays;

/** Decodes one frame after another. A frame that breaks the format, or its checksums, is an {@link IOException}. */
final class FrameDecoder {
    private static final int SYNC = 0x7FFC;
    private static final int LEFT_SIDE = 8;
    private static final int SIDE_RIGHT = 9;
    private static final int MID_SIDE = 10;
    private static final int[] DEPTHS = {0, 8, 12, -1, 16, 20, 24, 32};
    private static final long[][] FIXED_PREDICTORS = {{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};

    private final StreamInfo info;
    private final long[][] channels;
    private int samples;
    private long firstSample;

    FrameDecoder(StreamInfo info) {
        this.info = info;
        channels = new long[info.channels()][info.maxBlockSamples()];
    }

    /** The number of this frame's first sample. In a piece of a longer recording, numbers do not begin at 0. */
    long firstSample() {
        return firstSample;
    }

    /** The number of the sample after this frame. */
    long endSample() {
        return firstSample + samples;
    }

    void decode(BitReader in) throws IOException {
        int layout = readHeader(in);
        int sideChannel = layout == SIDE_RIGHT ? 0 : layout >= LEFT_SIDE ? 1 : -1;
        for (int channel = 0; channel < channels.length; channel++) {
            readSubframe(in, channels[channel], info.bits() + (channel == sideChannel ? 1 : 0));
        }
        require(in.endsFrame());
        for (int n = 0; sideChannel >= 0 && n < samples; n++) {
            long side = channels[sideChannel][n];
            long other = channels[1 - sideChannel][n];
            channels[0][n] = layout == LEFT_SIDE
                    ? other
                    : layout == SIDE_RIGHT ? other + side : (((other << 1) | (side & 1)) + side) >> 1;
            channels[1][n] = channels[0][n] - side;
        }
    }

    /** The sample so many before this frame's end, with a full scale of 1. */
    void copy(int beforeEnd, float[] into, int sample) {
        int at = sample * channels.length;
        for (long[] channel : channels) {
            into[at++] = ((int) channel[samples - beforeEnd] << (Integer.SIZE - info.bits())) * 0x1p-31f;
        }
    }

    private int readHeader(BitReader in) throws IOException {
        in.beginFrame();
        require(in.small(15) == SYNC);
        // Before the format had this flag, blocks of several sizes implied it.
        boolean countsSamples = in.small(1) == 1 || !info.evenBlocks();
        int sizeCode = in.small(4);
        int rateCode = in.small(4);
        int layout = in.small(4);
        int depth = DEPTHS[in.small(4) >> 1];
        long number = readNumber(in);
        samples = switch (sizeCode) {
            case 0 -> 0;
            case 1 -> 192;
            case 2, 3, 4, 5 -> 144 << sizeCode;
            case 6, 7 -> 1 + in.small(8 * (sizeCode - 5));
            default -> 1 << sizeCode;
        };
        in.unsigned(rateCode < 12 ? 0 : rateCode == 12 ? 8 : 16);
        require(in.endsHeader()
                && samples > 0
                && samples <= info.maxBlockSamples()
                && (depth == 0 || depth == info.bits()));
        require(layout <= MID_SIDE && (layout < LEFT_SIDE ? layout + 1 : 2) == channels.length);
        firstSample = countsSamples ? number : number * info.maxBlockSamples();
        return layout;
    }

    /** Coded as UTF-8 codes a character. */
    private static long readNumber(BitReader in) throws IOException {
        int ones = 0;
        while (in.small(1) == 1) {
            require(++ones < 8);
        }
        long number = in.unsigned(7 - ones);
        for (int i = 1; i < ones; i++) {
            number = (number << 6) | (in.unsigned(8) & 0x3F);
        }
        return number;
    }

    private void readSubframe(BitReader in, long[] values, int depth) throws IOException {
        int kind = in.small(7);
        int wastedBits = in.small(1) == 1 ? in.unary() + 1 : 0;
        require(wastedBits >= 0
                && wastedBits < depth
                && (kind < 2 || (kind >= 8 && kind <= 12) || (kind >= 32 && kind < 64)));
        int stored = kind == 0 ? 1 : kind == 1 ? samples : kind < 32 ? kind - 8 : kind - 31;
        require(stored <= samples);
        for (int n = 0; n < stored; n++) {
            values[n] = in.signed(depth - wastedBits);
        }
        if (kind == 0) {
            Arrays.fill(values, 1, samples, values[0]);
        } else if (kind >= 32) {
            int precision = in.small(4) + 1;
            int shift = in.small(5);
            long[] weights = new long[stored];
            for (int i = 0; i < stored; i++) {
                weights[i] = in.signed(precision);
            }
            predict(in, values, weights, shift);
        } else if (kind >= 8) {
            predict(in, values, FIXED_PREDICTORS[stored], 0);
        }
        for (int n = 0; wastedBits > 0 && n < samples; n++) {
            values[n] <<= wastedBits;
        }
    }

    /** Reads the Rice-coded residual, and adds the linear prediction to it. */
    private void predict(BitReader in, long[] values, long[] weights, int shift) throws IOException {
        int parameterBits = 4 + in.small(2);
        int partitionOrder = in.small(4);
        int partitionSamples = samples >> partitionOrder;
        require(parameterBits <= 5
                && partitionSamples << partitionOrder == samples
                && partitionSamples >= weights.length);
        for (int n = weights.length, end = partitionSamples; end <= samples; end += partitionSamples) {
            int parameter = in.small(parameterBits);
            int plainBits = parameter == (1 << parameterBits) - 1 ? in.small(5) : -1;
            for (; n < end; n++) {
                long prediction = 0;
                for (int i = 0; i < weights.length; i++) {
                    prediction += weights[i] * values[n - 1 - i];
                }
                values[n] = (prediction >> shift) + (plainBits >= 0 ? in.signed(plainBits) : rice(in, parameter));
            }
        }
    }

    private static long rice(BitReader in, int parameter) throws IOException {
        long folded = ((long) in.unary() << parameter) | in.unsigned(parameter);
        return (folded >>> 1) ^ -(folded & 1);
    }

    private static void require(boolean valid) throws IOException {
        if (!valid) {
            throw new IOException("a frame is damaged");
        }
    }
}
