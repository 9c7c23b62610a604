package pelorus.itests.update;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a Java process holds after a full collection, as {@code jcmd} sees it. */
record Footprint(long threads, long bundleLoaders, long bundleObjects, long metaspaceKb, long heapKb, long openFiles) {
    static Footprint of(Process process, Path folder) throws IOException {
        Path script = Files.writeString(
                folder.resolve("jcmd.txt"),
                "GC.run\nGC.run\nGC.heap_info\nVM.classloader_stats\nThread.print\nGC.class_histogram\n");
        Process jcmd = new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/jcmd",
                        Long.toString(process.pid()),
                        "-f",
                        script.toString())
                .redirectErrorStream(true)
                .start();
        String report = new String(jcmd.getInputStream().readAllBytes(), UTF_8);
        try (Stream<Path> files = Files.list(Path.of("/proc/" + process.pid() + "/fd"))) {
            return new Footprint(
                    report.lines()
                            .filter(line -> line.matches("\"(?!C[12] Compiler).*\" #\\d+.*"))
                            .count(),
                    report.lines()
                            .filter(line -> line.startsWith("0x") && line.endsWith("$BundleClassLoader"))
                            .count(),
                    figure(report, "(\\d+) +\\d+ +org.apache.felix.framework.BundleImpl\\s"),
                    figure(report, "Metaspace +used (\\d+)K"),
                    figure(report, "tenured generation +total \\d+K, used (\\d+)K"),
                    files.count());
        }
    }

    private static long figure(String report, String regex) {
        Matcher found = Pattern.compile(regex).matcher(report);
        if (!found.find()) {
            throw new AssertionError("jcmd said:\n" + report);
        }
        return Long.parseLong(found.group(1));
    }
}
