package pelorus.cli.analyze;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import pelorus.api.BadInputException;
import pelorus.api.source.SampleSource;
import pelorus.api.source.StreamFormat;
import pelorus.cli.analyze.OutputOptions.Terminal;
import pelorus.pipeline.chain.Chain;
import pelorus.pipeline.chain.Framer;
import pelorus.support.keys.GatewayKeys;

/** One pass over an input, block by block, so that a frame may be of any length. */
final class Analysis {
    /** Small enough to stay in the cache between the decoder and the front end. */
    private static final int BLOCK_FLOATS = 1 << 16;

    private final SampleSource source;
    private final Chain chain;
    private final List<Output> outputs;
    private final Terminal terminal;
    private final Framer framer;

    Analysis(SampleSource source, Chain chain, List<Output> outputs, Terminal terminal) {
        this.source = source;
        this.chain = chain;
        this.outputs = outputs;
        this.terminal = terminal;
        this.framer = new Framer(
                GatewayKeys.id(chain.plan().settings()),
                String.format(Locale.ROOT, "%08x", ThreadLocalRandom.current().nextInt()),
                source.format().rateHz(),
                chain.plan().layout(),
                Framer.Position.START);
    }

    static long bufferBytes(StreamFormat format) {
        return (long) Float.BYTES * blockSamples(format) * format.floatsPerSample();
    }

    private static int blockSamples(StreamFormat format) {
        return Math.max(1, BLOCK_FLOATS / format.floatsPerSample());
    }

    void run() throws IOException {
        int blockSamples = blockSamples(source.format());
        float[] block = new float[blockSamples * source.format().floatsPerSample()];
        while (true) {
            int samples = source.read(block, 0, (int) Math.min(blockSamples, framer.missingSamples()));
            if (samples == SampleSource.END) {
                break;
            }
            if (framer.filledSamples() == 0) {
                chain.frontEnd().begin();
            }
            framer.took(source, samples);
            chain.frontEnd().add(block, 0, samples);
            outputs.forEach(output -> output.hear(block, samples));
            if (framer.missingSamples() == 0) {
                detect();
            }
        }
        endOfInput();
    }

    private void endOfInput() throws IOException {
        source.takeWarnings().forEach(framer::warn);
        long tailSamples = framer.filledSamples();
        if (framer.tailIsUsable()) {
            detect();
            return;
        }
        if (framer.position().seq() == 0) {
            throw new BadInputException(
                    Framer.tooShort(tailSamples, chain.plan().layout()));
        }
        framer.cut(Optional.empty())
                .warnings()
                .forEach(warning -> terminal.err().println("warning: " + warning));
        if (tailSamples > 0) {
            terminal.err().println("The last " + tailSamples + " samples are too few for a frame, and were left out.");
        }
    }

    private void detect() throws IOException {
        Framer.Cut cut = framer.cut(Optional.empty());
        Chain.Result result;
        try {
            result = chain.detect(cut.stamp(), cut.warnings());
        } catch (BadInputException e) {
            throw new BadInputException(
                    String.format(
                            Locale.ROOT,
                            "In the frame at %.3f s: %s",
                            cut.stamp().offsetS(),
                            e.getMessage()),
                    e);
        }
        for (Output output : outputs) {
            output.accept(result);
        }
        if (terminal.out().checkError()) {
            throw new IOException("Standard output is closed or full.");
        }
    }
}
