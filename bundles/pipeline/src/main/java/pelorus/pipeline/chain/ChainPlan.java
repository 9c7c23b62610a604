package pelorus.pipeline.chain;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.estimate.EstimatorFactory;
import pelorus.api.source.StreamFormat;
import pelorus.api.space.AnyShape;
import pelorus.api.spectra.FrontEndFactory;
import pelorus.api.spectra.Layout;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.io.Sizes;
import pelorus.support.settings.Quoted;

/** The stages that fit some settings and a stream, and what they would cost. Nothing is allocated yet. */
public record ChainPlan(
        Settings settings,
        StreamFormat format,
        Layout layout,
        String method,
        FrontEndFactory frontEnds,
        EstimatorFactory estimators) {

    /** Takes the first of the estimators that offers the method. */
    public static ChainPlan of(
            Settings settings, StreamFormat format, FrontEndFactory frontEnds, List<EstimatorFactory> estimators) {
        return of(settings, format, layoutOf(settings, format, frontEnds), frontEnds, estimators);
    }

    /** A front end of an earlier release knows no other shape than a line, and would only miss its spacing. */
    public static Layout layoutOf(Settings settings, StreamFormat format, FrontEndFactory frontEnds) {
        if (!(frontEnds instanceof AnyShape)
                && (format.positionsM().size() != format.pointsM().size()
                        || Stream.of("array.points", "array.circle")
                                .anyMatch(key ->
                                        !settings.values().getOrDefault(key, "").isBlank()))) {
            throw forLinesOnly("The front end");
        }
        return frontEnds.layout(settings, format);
    }

    public static BadInputException forLinesOnly(String stage) {
        return new BadInputException(stage + " was built for lines of sensors only, and this array is no line."
                + " Install one that implements pelorus.api.space.AnyShape, or describe a line with array.positions.");
    }

    /** For a layout that is already known. It refuses nothing but a method that is not offered for it. */
    public static ChainPlan of(
            Settings settings,
            StreamFormat format,
            Layout layout,
            FrontEndFactory frontEnds,
            List<EstimatorFactory> estimators) {
        String method = PipelineKeys.METHOD.get(settings);
        Set<String> offered = new TreeSet<>();
        boolean offeredForLines = false;
        for (EstimatorFactory factory : estimators) {
            for (String name : List.of(method, method.toLowerCase(Locale.ROOT))) {
                offeredForLines |= factory.methods(layout).contains(name);
                if (factory.methods(layout).contains(name) && (layout.isLine() || factory instanceof AnyShape)) {
                    return new ChainPlan(settings, format, layout, name, frontEnds, factory);
                }
            }
            offered.addAll(factory.methods(layout));
        }
        if (offeredForLines) {
            throw forLinesOnly("The estimator of " + Quoted.of(method));
        }
        throw new BadInputException(PipelineKeys.METHOD.label() + " is " + Quoted.of(method)
                + ", but it must be one of " + String.join(", ", offered) + ".");
    }

    public long workspaceBytes() {
        return frontEnds.memoryBytes(settings, format) + estimators.memoryBytes(method, settings, layout);
    }

    /** Builds the stages, unless they and the caller's buffers of samples would pass {@code memory.limit}. */
    public Chain create(long bufferBytes) {
        requireRoom(bufferBytes);
        return new Chain(this, frontEnds.create(settings, format), estimators.create(method, settings, layout));
    }

    public void requireRoom(long bufferBytes) {
        long workspaceBytes = workspaceBytes();
        long sampleBytes = bufferBytes + format.heldBytes();
        long neededBytes = workspaceBytes + sampleBytes;
        long limitBytes = SharedKeys.MEMORY_LIMIT.get(settings);
        long heapBytes = Runtime.getRuntime().maxMemory();

        boolean pastLimit = neededBytes > limitBytes;
        if (pastLimit || neededBytes > usableBytes(heapBytes)) {
            String bound = pastLimit
                    ? "memory.limit is " + Sizes.describe(limitBytes)
                    : "Java's heap is " + Sizes.describe(heapBytes);
            String raised = pastLimit
                    ? "--set memory.limit=" + ((neededBytes >> 20) + 1) + "MB"
                    : "JAVA_OPTS=-Xmx" + ((neededBytes >> 19) + 16) + "m";
            throw new BadInputException("These settings need " + Sizes.describe(neededBytes) + " ("
                    + Sizes.describe(workspaceBytes) + " of workspaces and " + Sizes.describe(sampleBytes)
                    + " of samples), but " + bound
                    + ". Use a shorter frame.length, a narrower frontend.band or fewer array.channels, or raise it: "
                    + raised + ".");
        }
    }

    /** What is left for buffers of samples beside the workspaces. */
    public long spareBytes() {
        long heapBytes = usableBytes(Runtime.getRuntime().maxMemory());
        return Math.min(SharedKeys.MEMORY_LIMIT.get(settings), heapBytes) - workspaceBytes() - format.heldBytes();
    }

    /** The rest of the heap is for the young generation, and for everything else in the process. */
    private static long usableBytes(long heapBytes) {
        return heapBytes / 3 * 2;
    }
}
