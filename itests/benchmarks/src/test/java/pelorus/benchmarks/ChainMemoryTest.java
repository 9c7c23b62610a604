package pelorus.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pelorus.api.estimate.Estimate;
import pelorus.fixtures.Allocation;
import pelorus.pipeline.chain.Chain;
import pelorus.pipeline.chain.ChainPlan;

/** On the plain kernel: the vector one allocates until the JIT has compiled it, so the benchmarks measure that one. */
@Tag("slow")
class ChainMemoryTest {
    @ParameterizedTest
    @CsvSource({
        "paper,map-music", "array16,map-dtft", "radio5,map-pca", "sound8,map-dtft",
        "paper,auto", "array16,auto", "radio5,auto", "sound8,auto"
    })
    void theStatedWorkspaceBoundsWhatIsAllocatedAndAFrameAddsUnder2Kb(String name, String method) {
        Workload workload = Workload.named(name);
        ChainPlan plan = workload.plan(method, "plain");
        detect(workload, plan.create(0)); // loads the classes

        long planning = Allocation.bytesOf(() -> plan.frontEnds().layout(plan.settings(), plan.format()));
        long workspace = Allocation.bytesOf(() -> {
            Chain built = new Chain(
                    plan,
                    plan.frontEnds().create(plan.settings(), plan.format()),
                    plan.estimators().create(method, plan.settings(), plan.layout()));
            detect(workload, built); // a workspace that grows in its first frame counts too
        });
        Chain chain = plan.create(0);

        assertThat(workload.isSolvedBy(detect(workload, chain))).isTrue();
        assertThat(plan.workspaceBytes()).isBetween(workspace - planning, 2 * workspace);
        assertThat(Allocation.bytesOf(() -> detect(workload, chain))).isLessThan(2000);
    }

    private static Estimate detect(Workload workload, Chain chain) {
        workload.addTo(chain.frontEnd());
        return chain.estimator().estimate(chain.frontEnd().finish());
    }
}
