package pelorus.acquisition.matrix;

import java.util.List;
import java.util.stream.Collectors;
import pelorus.api.BadInputException;
import pelorus.support.io.Sizes;
import pelorus.support.settings.Quoted;

/**
 * One named value of a file.
 *
 * @param kind what it is, for messages
 * @param matrix without rows, unless it holds numbers along at most two axes
 */
public record Variable(String name, String kind, Matrix matrix) {
    public static Variable other(String name, String kind) {
        return new Variable(name, kind, new Matrix(name, 0, 0, List.of()));
    }

    /** Numbers that are {@link Plane#packed}. Axes of length 1 are dropped. */
    public static Variable of(String name, List<Long> shape, boolean rowMajor, List<Plane> planes) {
        List<Long> axes = shape.stream().filter(length -> length != 1).toList();
        String kind = shape.isEmpty()
                ? "a number"
                : shape.stream().map(String::valueOf).collect(Collectors.joining(" x "));
        if (axes.size() > 2 || axes.contains(0L)) {
            return other(name, kind);
        }
        long rows = axes.isEmpty() ? 1 : axes.get(0);
        long columns = axes.size() < 2 ? 1 : axes.get(1);
        String shown = planes.get(0).store().name() + (name.isEmpty() ? "" : " " + Quoted.of(name));
        Matrix stored = Matrix.ofRows(shown, rowMajor ? rows : columns, rowMajor ? columns : rows, planes);
        return new Variable(name, kind, rowMajor ? stored : stored.transposed());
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
        return matrix.rows() * matrix.columns();
    }

    String describe() {
        return (name.isEmpty() ? "an array" : Quoted.of(name)) + " (" + kind + ")";
    }
}
