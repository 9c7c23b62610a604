package pelorus.acquisition.sigmf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.acquisition.pcm.SampleType;
import pelorus.acquisition.recording.Blob;
import pelorus.acquisition.recording.Recording;
import pelorus.acquisition.recording.Span;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.space.Vector3;
import pelorus.support.json.JsonValue;
import pelorus.support.recording.SigmfNames;

/** One {@code .sigmf-meta} file, and the recording that it describes. */
final class Metadata {
    static final int MAX_CAPTURES = 100_000;

    /** A larger jump in {@code core:global_index} is a counter that was reset, not a gap. */
    private static final long MAX_GAP_SAMPLES = 1L << 44;

    final Fields global;
    private final List<Capture> captures = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private List<JsonValue> geometry = List.of();

    Metadata(Blob file, int maxCaptures) throws IOException {
        global = MetadataParser.read(file, "global", fields -> {
            if (captures.size() >= maxCaptures) {
                throw new BadInputException(file.name() + " brings the input to more than " + MAX_CAPTURES
                        + " captures, the most that Pelorus reads. Split the recording.");
            }
            add(fields);
        });
    }

    private void add(Fields fields) {
        Capture capture = Capture.of(fields);
        if (!captures.isEmpty()
                && capture.sampleStart() < captures.get(captures.size() - 1).sampleStart()) {
            throw fields.bad("captures", "in the order of their core:sample_start");
        }
        if (capture.time() == null && fields.text("core:datetime").isPresent() && warnings.isEmpty()) {
            warnings.add(fields.file() + " has a core:datetime that is no time, which is left out");
        }
        captures.add(capture);
        if (geometry.isEmpty()) {
            geometry = fields.items(SigmfNames.GEOMETRY);
        }
    }

    int captures() {
        return captures.size();
    }

    long firstChannel() {
        return global.count("spatial:channel_index").orElse(0L);
    }

    Recording recording(Blob data, PcmFormat format, List<JsonValue> arrayGeometry) {
        List<Span> spans = spans(data, format);
        List<JsonValue> own = geometry.isEmpty() ? global.items(SigmfNames.GEOMETRY) : geometry;
        List<Vector3> points = points(own.isEmpty() ? arrayGeometry : own, format.channels());
        return new Recording(data.name(), format, data.asPcm(format), spans, points, warnings);
    }

    PcmFormat format(Settings settings) {
        SampleType type = global.text("core:datatype")
                .flatMap(SampleType::parse)
                .orElseThrow(() -> global.bad("core:datatype", SampleType.NAMING));
        double rateHz = global.number("core:sample_rate")
                .or(() -> SourceKeys.RATE.find(settings))
                .orElseThrow(() -> new BadInputException(global.file() + " has no core:sample_rate. Give the rate with "
                        + SourceKeys.RATE.label() + "."));
        return PcmFormat.stated(
                global.file(), type, global.count("core:num_channels").orElse(1L), rateHz);
    }

    private List<Span> spans(Blob data, PcmFormat format) {
        List<Capture> all = captures.isEmpty() ? List.of(Capture.BARE) : captures;
        long firstStart = all.get(0).sampleStart();
        long offset =
                global.count("core:offset").filter(first -> first <= firstStart).orElse(0L);
        long endByte = Math.max(
                0, data.sizeBytes() - global.count("core:trailing_bytes").orElse(0L));
        List<Span> spans = new ArrayList<>();
        long at = 0;
        long lost = 0;
        boolean onlyCalibration = all.stream().allMatch(Capture::calibration);
        if (all.stream().anyMatch(Capture::calibration)) {
            warnings.add(global.file()
                    + (onlyCalibration
                            ? " holds only a calibration signal, which is no source"
                            : " has calibration segments, which are left out"));
        }
        // Samples before the first capture belong to the file too; nothing is known of them.
        for (int i = firstStart > offset ? -1 : 0; i < all.size(); i++) {
            Capture capture = i < 0 ? Capture.BARE : all.get(i);
            at = Math.min(endByte, at + capture.headerBytes());
            long present = (endByte - at) / format.bytesPerSample();
            boolean last = i + 1 == all.size();
            long promised = last ? present : all.get(i + 1).sampleStart() - (i < 0 ? offset : capture.sampleStart());
            long samples = Math.min(present, promised);
            lost += i < 1 ? 0 : lost(all.get(i - 1), capture);
            // Real samples are no mixed-down band, so a carrier and a phase mean nothing for them.
            Capture tuning = format.type().complex() ? capture : Capture.BARE;
            boolean used = onlyCalibration || !capture.calibration();
            spans.add(new Span(
                    at, used ? samples : 0, lost, capture.time(), tuning.frequencyHz(), tuning.phaseOffsetDeg()));
            lost = used ? 0 : lost + samples;
            at += samples * format.bytesPerSample();
            if (promised > present || (last && at < endByte)) {
                warnings.add(data.name() + " is cut off: it ends before its metadata says, or within a sample");
                break;
            }
        }
        return spans;
    }

    /** Without an index of its own, the first capture's is its place in the file. */
    private long lost(Capture before, Capture capture) {
        boolean known = before.globalIndex() != Capture.NO_INDEX;
        if (capture.globalIndex() == Capture.NO_INDEX || !(known || before.equals(captures.get(0)))) {
            return 0;
        }
        long skippedBefore = known ? before.globalIndex() - before.sampleStart() : 0;
        long lost = capture.globalIndex() - capture.sampleStart() - skippedBefore;
        return lost > 0 && lost < MAX_GAP_SAMPLES ? lost : 0;
    }

    /** The list is of this file's channels, or of the whole array. */
    private List<Vector3> points(List<JsonValue> elements, int channels) {
        long first = elements.size() == channels ? 0 : firstChannel();
        List<Vector3> points = elements.stream()
                .skip(first)
                .limit(channels)
                .map(Metadata::point)
                .flatMap(Optional::stream)
                .toList();
        return points.size() == channels ? points : List.of();
    }

    private static Optional<Vector3> point(JsonValue element) {
        List<Double> xyz = element.get("point").items().stream()
                .map(JsonValue::number)
                .flatMap(Optional::stream)
                .filter(metres -> Math.abs(metres) < 1e9)
                .toList();
        return xyz.size() == 3 ? Optional.of(new Vector3(xyz.get(0), xyz.get(1), xyz.get(2))) : Optional.empty();
    }
}
