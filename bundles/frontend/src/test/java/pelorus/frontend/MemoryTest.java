package pelorus.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pelorus.api.Settings;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.fixtures.Allocation;

/** Frames run on the plain kernel: the vector one allocates until the JIT has compiled it, so the benchmarks measure that one. */
class MemoryTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    @ParameterizedTest
    @CsvSource({
        "true,100,frame.length=4096",
        "true,5,frame.length=65536",
        "true,30,frame.length=all",
        "true,4,frontend.band=100:900",
        "false,8,frame.length=0.25s",
        "false,8,frame.length=all",
        "false,32,frame.length=1s"
    })
    void theStatedMemoryBoundsWhatIsTakenAndAFrameTakesNextToNothing(boolean radio, int channels, String setting) {
        Waves waves = (radio ? Waves.radio(channels, 1024) : Waves.sound(channels, 1024)).noise(0.1, 1);
        Settings settings = waves.arraySettings(setting, "frontend.kernel=plain");
        FrontEnd frontEnd = new FftFrontEnds().create(settings, waves.format());
        float[] weights = new float[2 * channels];
        float[] energies = new float[256];
        Runnable frame = () -> {
            if (waves.through(frontEnd) instanceof NarrowbandSpectra spectra) {
                spectra.beamSpectra(weights, 1, energies);
            }
        };
        frame.run();

        assertStatedMemoryIsTaken(settings, waves);
        assertThat(Allocation.bytesOf(frame::run)).isLessThan(512);
    }

    @ParameterizedTest
    @CsvSource({"100,frame.length=4096", "5,frame.length=65536", "30,frame.length=all", "4,frontend.band=100:900"})
    void theStatedMemoryHoldsForThisMachinesKernelToo(int channels, String setting) {
        Waves waves = Waves.radio(channels, 1024);
        Settings settings = waves.arraySettings(setting);
        new FftFrontEnds().create(settings, waves.format()); // loads the classes

        assertStatedMemoryIsTaken(settings, waves);
    }

    private static void assertStatedMemoryIsTaken(Settings settings, Waves waves) {
        FftFrontEnds factory = new FftFrontEnds();
        long planning = Allocation.bytesOf(() -> factory.layout(settings, waves.format()));
        long taken = Allocation.bytesOf(() -> factory.create(settings, waves.format())) - planning;

        assertThat(factory.memoryBytes(settings, waves.format())).isBetween(taken, taken * 5 / 4);
    }

    @Test
    void theLongestTransformStartsNoThread() {
        Waves waves = Waves.radio(2, 1 << 17).noise(1, 1);
        long started = THREADS.getTotalStartedThreadCount();

        waves.spectra("frontend.band=0:100", "frontend.kernel=plain");

        assertThat(THREADS.getTotalStartedThreadCount()).isEqualTo(started);
    }
}
