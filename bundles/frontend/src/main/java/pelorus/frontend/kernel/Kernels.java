package pelorus.frontend.kernel;

/** Chooses the kernel. */
public final class Kernels {
    private Kernels() {}

    public static Kernel forThisMachine() {
        return new PlainKernel();
    }
}
