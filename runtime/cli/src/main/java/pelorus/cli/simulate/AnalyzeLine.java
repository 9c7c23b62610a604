package pelorus.cli.simulate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pelorus.api.source.StreamFormat;
import pelorus.api.space.Vector3;
import pelorus.frontend.plan.SensorPositions;
import pelorus.lab.scene.DrawnScene;
import pelorus.simulator.PaperScene;
import pelorus.simulator.Scene;
import pelorus.support.io.Shell;
import pelorus.support.recording.RecordingWriter;
import pelorus.support.recording.RecordingWriter.Kind;

/** The {@code analyze} command that reads a simulated recording: it gives what the file cannot say. */
final class AnalyzeLine {
    private AnalyzeLine() {}

    static String of(Path file, Scene scene, Optional<Double> speedMPerS) {
        StreamFormat format = scene.format();
        Kind kind = Kind.of(file);
        StringBuilder line = new StringBuilder("pelorus analyze " + Shell.file(file.toString()));
        if (kind == Kind.RAW) {
            line.append(" --raw " + RecordingWriter.datatype(format) + " --raw-channels " + format.channels())
                    .append(" --rate " + plain(format.rateHz()));
            format.carrierHz().ifPresent(hz -> line.append(" --carrier " + plain(hz)));
        }
        if (kind == Kind.RAW || kind == Kind.WAV) {
            line.append(format.positionsM().isEmpty() ? points(format.pointsM()) : geometry(format.positionsM()));
        }
        speedMPerS.ifPresent(speed -> line.append(" --speed " + plain(speed)));
        if (scene instanceof DrawnScene drawn) {
            line.append(" --speed " + plain(drawn.speedMPerS()));
            drawn.band().ifPresent(band -> line.append(" --band " + band));
            line.append(" --frame all");
        }
        if (scene instanceof PaperScene paper) {
            line.append(" --frame " + paper.frameSamples());
        }
        return line.toString();
    }

    private static String points(List<Vector3> pointsM) {
        double radiusM = pointsM.get(0).length();
        return pointsM.equals(SensorPositions.circle(pointsM.size(), radiusM))
                ? " --circle " + plain(radiusM)
                : pointsM.stream()
                        .map(p -> Stream.of(p.x(), p.y(), p.z())
                                .map(metres -> plain(Math.rint(1e9 * metres) / 1e9))
                                .collect(Collectors.joining(",")))
                        .collect(Collectors.joining(";", " --points='", "'"));
    }

    private static String geometry(List<Double> positionsM) {
        double stepM = positionsM.get(1) - positionsM.get(0);
        boolean even = IntStream.range(1, positionsM.size())
                .allMatch(d -> Math.abs(positionsM.get(d) - positionsM.get(d - 1) - stepM) < 1e-9 * stepM);
        return even
                ? " --spacing " + plain(stepM)
                : " --positions=" + positionsM.stream().map(AnalyzeLine::plain).collect(Collectors.joining(","));
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(10))
                .stripTrailingZeros()
                .toPlainString();
    }
}
