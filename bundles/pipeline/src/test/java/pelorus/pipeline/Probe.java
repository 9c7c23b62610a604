package pelorus.pipeline;

import java.lang.reflect.Proxy;
import java.util.List;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.estimate.Estimate;
import pelorus.api.estimate.Estimator;
import pelorus.api.estimate.EstimatorFactory;
import pelorus.api.report.Detection;
import pelorus.api.report.TrackEvent;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.FrontEndFactory;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Sector;
import pelorus.api.spectra.Spectra;
import pelorus.api.track.TrackStage;

/** Stages that report the sum of a frame's samples as its noise power, and their own version as the method. */
final class Probe {
    static final int FRAME_SAMPLES = 25;

    private Probe() {}

    /** By hand: frame k of a ramp holds 25k to 25k + 24. */
    static double sumOfFrame(long k) {
        return 625.0 * k + 300;
    }

    static final class Summing implements FrontEndFactory {
        @Override
        public Layout layout(Settings settings, StreamFormat format) {
            return new Layout(false, List.of(0), List.of(0.0), List.of(1.0), 1, Sector.ALL, FRAME_SAMPLES, 2, 1);
        }

        @Override
        public long memoryBytes(Settings settings, StreamFormat format) {
            return Long.parseLong(settings.values().getOrDefault("probe.bytes", "0"));
        }

        @Override
        public FrontEnd create(Settings settings, StreamFormat format) {
            return new FrontEnd() {
                private double sum;

                @Override
                public void begin() {
                    sum = 0;
                }

                @Override
                public void add(float[] samples, int firstSample, int sampleCount) {
                    for (int i = 0; i < sampleCount; i++) {
                        sum += samples[firstSample + i];
                    }
                }

                @Override
                public Spectra finish() {
                    if (Double.isNaN(sum)) {
                        throw new BadInputException("channel 0 holds NaN");
                    }
                    return (Spectra) Proxy.newProxyInstance(
                            getClass().getClassLoader(),
                            new Class<?>[] {Spectra.class},
                            (spectra, method, args) -> switch (method.getName()) {
                                case "powerScale" -> sum;
                                case "sensors" -> 0;
                                default -> List.of();
                            });
                }

                @Override
                public String kernel() {
                    return "sum";
                }
            };
        }
    }

    /** A tracker that answers each frame with an event, whose track is its own version. */
    record EventPerFrame(long version) implements TrackStage {
        @Override
        public List<TrackEvent> accept(Detection detection) {
            return List.of(new TrackEvent(detection.stamp(), version, TrackEvent.Kind.UPDATE, 0, 0, 0, 0, 0));
        }

        @Override
        public List<TrackEvent> endAll() {
            return List.of();
        }
    }

    static final class Echoing implements EstimatorFactory {
        volatile Runnable inEachFrame = () -> {};
        private final String version;

        Echoing(String version) {
            this.version = version;
        }

        @Override
        public List<String> methods(Layout layout) {
            return List.of("auto", "other");
        }

        @Override
        public long memoryBytes(String method, Settings settings, Layout layout) {
            return 0;
        }

        @Override
        public Estimator create(String method, Settings settings, Layout layout) {
            return new Estimator() {
                @Override
                public Estimate estimate(Spectra spectra) {
                    inEachFrame.run();
                    return new Estimate(
                            method + version, List.of(), List.of(), spectra.powerScale(), 1, false, List.of());
                }

                @Override
                public AngularSpectrum angularSpectrum(Spectra spectra) {
                    return new AngularSpectrum(0, 1, List.of());
                }
            };
        }
    }
}
