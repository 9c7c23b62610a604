package pelorus.itests.update;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.stream.Stream;
import pelorus.cli.Main;

/** What one of the owner's commands gave. They run in the test's process, which is far cheaper than one of their own. */
record Said(int exitCode, String out, String err) {
    /** Arrays among the arguments are spread. */
    static Said by(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(args)
                .flatMap(arg -> arg instanceof Object[] several ? Arrays.stream(several) : Stream.of(arg))
                .map(String::valueOf)
                .toArray(String[]::new);
        return new Said(Main.run(new PrintWriter(out), new PrintWriter(err), words), out.toString(), err.toString());
    }

    Said succeeded() {
        assertThat(exitCode).as(out + err).isZero();
        return this;
    }

    Said failedWith(String... words) {
        assertThat(out + err).contains(words);
        assertThat(exitCode).as(out + err).isOne();
        return this;
    }
}
