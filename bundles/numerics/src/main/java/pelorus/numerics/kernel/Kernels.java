package pelorus.numerics.kernel;

import java.util.Optional;
import org.slf4j.LoggerFactory;

/** Chooses the kernel. Where the JIT has no instructions for it, the Vector API is far slower than plain loops. */
public final class Kernels {
    private static final String VECTOR_MODULE = "jdk.incubator.vector";
    private static final String VECTOR_KERNEL = Kernels.class.getPackageName() + ".vector.VectorKernel";
    // An x86 with narrower vectors has no fused multiply-add, which Java would then compute in software.
    private static final int AVX2_LANES = 8;

    private Kernels() {}

    public static Kernel forThisMachine() {
        int minLanes = minVectorLanes(
                System.getProperty("os.arch", ""),
                System.getProperty("java.vm.name", ""),
                System.getProperty("java.vm.info", ""));
        Optional<Kernel> vector = minLanes == Integer.MAX_VALUE ? Optional.empty() : vector();
        return vector.filter(kernel -> kernel.lanes() >= minLanes).orElseGet(PlainKernel::new);
    }

    /** The vector kernel, fast or not, if this Java can load it. */
    public static Optional<Kernel> vector() {
        if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
            return Optional.empty();
        }
        try {
            return Optional.of(Class.forName(VECTOR_KERNEL)
                    .asSubclass(Kernel.class)
                    .getConstructor()
                    .newInstance());
        } catch (ReflectiveOperationException | LinkageError e) {
            LoggerFactory.getLogger(Kernels.class).warn("Using the plain kernel, as the vector one failed to load", e);
            return Optional.empty();
        }
    }

    /** The narrowest vectors that pay on a machine, or {@link Integer#MAX_VALUE} if none do. */
    static int minVectorLanes(String architecture, String vmName, String vmInfo) {
        // HotSpot calls itself an emulated client when it stops at its first compiler.
        boolean hasC2 =
                vmName.contains("Server VM") && !vmInfo.contains("emulated-client") && !vmInfo.contains("interpreted");
        return switch (hasC2 ? architecture : "") {
            case "aarch64" -> 4;
            case "amd64", "x86_64" -> AVX2_LANES;
            default -> Integer.MAX_VALUE;
        };
    }
}
