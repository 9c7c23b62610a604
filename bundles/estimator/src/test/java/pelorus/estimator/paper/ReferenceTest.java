package pelorus.estimator.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.api.estimate.Estimate;
import pelorus.api.estimate.Estimator;
import pelorus.api.spectra.Spectra;
import pelorus.fixtures.Programs;
import pelorus.fixtures.Shared;
import pelorus.simulator.PaperFrame;
import pelorus.simulator.PaperScene;

/** Holds every method to the double-precision reference, on the same samples. For more frames: -Dpelorus.seeds=N. */
class ReferenceTest {
    private static final double[] SNRS_DB = {-5, 0, 10, 20, 40};
    private static final double[] SCALES = {1e-12, 1, 1e12};
    private static final double ONE_GRID_STEP_DEG = 0.1001;

    @TempDir
    private Path folder;

    @Test
    void everyMethodGivesTheReferencesCountAndAnglesAtAnyScale() throws IOException, InterruptedException {
        Rig rig = Rig.of(new PaperScene());
        Map<Method, Estimator> estimators = new EnumMap<>(Method.class);
        Arrays.stream(Method.values()).forEach(method -> estimators.put(method, rig.estimator(method)));
        for (int seed = 0; seed < Integer.getInteger("pelorus.seeds", 1); seed++) {
            List<PaperFrame> frames = new ArrayList<>();
            for (double snrDb : SNRS_DB) {
                frames.add(new PaperScene().snrDb(snrDb).draw((long) seed * SNRS_DB.length + frames.size()));
            }
            List<String> answers = referenceAnswers(frames);
            for (int index = 0; index < frames.size(); index++) {
                for (double scale : SCALES) {
                    Spectra spectra = rig.spectra(scaled(frames.get(index).samples(), scale));
                    for (Method method : Method.values()) {
                        String answer = answers.get(index * Method.values().length + method.ordinal());
                        assertThat(answer).startsWith(index + " " + method.label());
                        double noisePower = frames.get(index).noisePower() * scale * scale;
                        assertAgrees(estimators.get(method).estimate(spectra), answer, noisePower);
                    }
                }
            }
        }
    }

    private static void assertAgrees(Estimate estimate, String answer, double noisePower) {
        double[] expectedDeg = Arrays.stream(answer.split(" "))
                .skip(2)
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(Rig.anglesDeg(estimate)).as(answer).containsExactly(expectedDeg, within(ONE_GRID_STEP_DEG));
        if (estimate.count() == 5) {
            assertThat(estimate.noisePower()).as(answer).isCloseTo(noisePower, withinPercentage(2));
        }
    }

    private List<String> referenceAnswers(List<PaperFrame> frames) throws IOException, InterruptedException {
        String python = Programs.requirePython("python3", "numpy", "scipy").toString();
        String reference = Shared.path("reference/paper.py").getParent().toString();
        List<String> command =
                new ArrayList<>(List.of(python, "src/test/resources/reference_answers.py", reference, "100"));
        for (PaperFrame frame : frames) {
            ByteBuffer bytes =
                    ByteBuffer.allocate(Float.BYTES * frame.samples().length).order(ByteOrder.LITTLE_ENDIAN);
            bytes.asFloatBuffer().put(frame.samples());
            command.add(Files.write(folder.resolve(command.size() + ".cf32"), bytes.array())
                    .toString());
        }
        assertThat(run(command)).isZero();
        return Files.readAllLines(folder.resolve("output"));
    }

    private int run(List<String> command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(folder.resolve("output").toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("OPENBLAS_NUM_THREADS", "1");
        return builder.start().waitFor();
    }

    private static float[] scaled(float[] samples, double scale) {
        float[] scaled = new float[samples.length];
        for (int i = 0; i < samples.length; i++) {
            scaled[i] = (float) (samples[i] * scale);
        }
        return scaled;
    }
}
