package pelorus.cli.array;

import pelorus.cli.text.Text;
import pelorus.pipeline.chain.ChainPlan;
import pelorus.support.io.Sizes;
import pelorus.support.json.Json;
import pelorus.support.settings.Parsers;

/** How the time that a frame takes compares with the time that it lasts. */
record LoadReport(ChainPlan plan, String kernel, double computeS) {
    // Reading the input and publishing need time too.
    private static final double COMFORTABLE_LOAD = 0.7;

    double frameS() {
        return (double) plan.layout().frameSamples() / plan.format().rateHz();
    }

    /** The share of one core that the chain needs. */
    double load() {
        return computeS / frameS();
    }

    String json() {
        return Json.text(json -> {
            json.writeNumberField("sensors", plan.layout().sensors());
            json.writeNumberField("rate", plan.format().rateHz());
            json.writeStringField("method", plan.method());
            json.writeStringField("kernel", kernel);
            json.writeNumberField("frame_s", (float) frameS());
            json.writeNumberField("compute_s", (float) computeS);
            json.writeNumberField("load", (float) load());
            json.writeNumberField("workspace_bytes", plan.workspaceBytes());
            json.writeBooleanField("keeps_up", load() < 1);
        });
    }

    String text() {
        return Text.format(
                """
                Array:    %d sensors, %s at %s Hz
                Method:   %s, on the %s kernel, with %s of workspaces
                A frame:  lasts %.1f ms and takes %.2f ms
                Load:     %.1f%% of one core

                %s""",
                plan.layout().sensors(),
                plan.format().complex() ? "I/Q" : "real samples",
                Parsers.plain(plan.format().rateHz()),
                plan.method(),
                kernel,
                Sizes.describe(plan.workspaceBytes()),
                1e3 * frameS(),
                1e3 * computeS,
                100 * load(),
                advice());
    }

    private String advice() {
        String relief = "Use fewer --channels, a lower rate, " + (plan.layout().wideband() ? "a narrower --band, " : "")
                + "a longer --frame or a lower --max-sources.";
        if (load() >= 1) {
            return "This machine does not keep up: it would drop about " + Math.round(100 - 100 / load())
                    + "% of a live source's frames. " + relief
                    + " A short run also counts Java's warm-up: confirm this with --seconds 60.";
        }
        return load() < COMFORTABLE_LOAD
                ? "This machine keeps up."
                : "This machine only just keeps up, and may drop frames when it is busy. " + relief;
    }
}
