package pelorus.acquisition.matrix;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.support.io.Sizes;
import pelorus.support.settings.Quoted;

/**
 * One named value of a file.
 *
 * @param kind what it is, for messages
 * @param matrix empty unless it holds numbers along at most two axes
 */
public record Variable(String name, String kind, Optional<Matrix> matrix) {
    public static Variable other(String name, String kind) {
        return new Variable(name, kind, Optional.empty());
    }

    /**
     * Numbers that lie without gaps. Axes of length 1 are dropped.
     *
     * @param real its row step is the distance between two numbers
     */
    public static Variable of(String name, List<Long> shape, boolean rowMajor, Plane real, @Nullable Plane imaginary) {
        List<Long> axes = shape.stream().filter(length -> length != 1).toList();
        String kind = shape.isEmpty()
                ? "a number"
                : shape.stream().map(String::valueOf).collect(Collectors.joining(" x "));
        if (axes.size() > 2 || axes.contains(0L)) {
            return other(name, kind);
        }
        long rows = axes.isEmpty() ? 1 : axes.get(0);
        long columns = axes.size() < 2 ? 1 : axes.get(1);
        UnaryOperator<Plane> laidOut = plane -> plane.withSteps(
                plane.rowStepBytes() * (rowMajor ? columns : 1), plane.rowStepBytes() * (rowMajor ? 1 : rows));
        return new Variable(
                name,
                kind,
                Optional.of(new Matrix(
                        rows, columns, laidOut.apply(real), imaginary == null ? null : laidOut.apply(imaginary))));
    }

    /** Throws unless the bytes hold so many numbers. */
    public static void requireData(String file, List<Long> shape, long bytesEach, long presentBytes) {
        double neededBytes = shape.stream().mapToDouble(Long::doubleValue).reduce((double) bytesEach, (a, b) -> a * b);
        if (neededBytes > (double) presentBytes || shape.stream().anyMatch(length -> length < 0)) {
            throw new BadInputException(file + " is cut off or damaged: it states an array of shape " + shape
                    + ", but has only " + Sizes.describe(presentBytes) + " for it. Copy or save it again.");
        }
    }

    long size() {
        return matrix.map(numbers -> numbers.rows() * numbers.columns()).orElse(0L);
    }

    String describe() {
        return (name.isEmpty() ? "an array" : Quoted.of(name)) + " (" + kind + ")";
    }
}
