package pelorus.frontend;

import org.osgi.service.component.annotations.Component;
import pelorus.api.Settings;
import pelorus.api.source.StreamFormat;
import pelorus.api.space.AnyShape;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.FrontEndFactory;
import pelorus.api.spectra.Layout;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.frontend.plan.Plan;
import pelorus.frontend.spectra.NarrowbandFrontEnd;
import pelorus.frontend.spectra.WidebandFrontEnd;
import pelorus.numerics.kernel.Kernel;
import pelorus.numerics.kernel.Kernels;
import pelorus.numerics.kernel.PlainKernel;

/** Builds the front end that fits a stream: wideband for sound, narrowband for I/Q and for the paper's model. */
@Component
public final class FftFrontEnds implements FrontEndFactory, AnyShape {
    @Override
    public Layout layout(Settings settings, StreamFormat format) {
        return Plan.of(settings, format).layout();
    }

    @Override
    public long memoryBytes(Settings settings, StreamFormat format) {
        Plan plan = Plan.of(settings, format);
        return plan.layout().wideband()
                ? WidebandFrontEnd.memoryBytes(plan)
                : NarrowbandFrontEnd.memoryBytes(plan, kernel(settings));
    }

    @Override
    public FrontEnd create(Settings settings, StreamFormat format) {
        Plan plan = Plan.of(settings, format);
        return plan.layout().wideband() ? new WidebandFrontEnd(plan) : new NarrowbandFrontEnd(plan, kernel(settings));
    }

    private static Kernel kernel(Settings settings) {
        return ArrayKeys.KERNEL.get(settings).equals("plain") ? new PlainKernel() : Kernels.forThisMachine();
    }
}
