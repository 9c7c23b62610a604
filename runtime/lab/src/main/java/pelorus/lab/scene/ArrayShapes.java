package pelorus.lab.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pelorus.api.space.ArrayAxes;
import pelorus.api.space.Vector3;
import pelorus.frontend.plan.SensorPositions;
import pelorus.simulator.random.SeededRandom;

/** Draws the places of an array's sensors, as its owner would state them. */
final class ArrayShapes {
    private ArrayShapes() {}

    /** Even in three cases of four. The others are uneven, and some of those have a wide gap. */
    static List<Vector3> line(SeededRandom random, int sensors, double spacing) {
        double unevenness = random.chance(0.75) ? 0 : random.uniform(0.2, 0.7);
        return Vector3.alongX(Stream.iterate(0.0, x -> x + spacing * Math.exp(random.normal(unevenness)))
                .limit(sensors)
                .toList());
    }

    /** A ring, a plate or a solid, whose neighbours are about 1 apart. One flat array in six stands upright. */
    static List<Vector3> other(SeededRandom random) {
        int kind = random.index(0.58, 0.13, 0.08, 0.11, 0.1);
        List<Vector3> points = switch (kind) {
            case 0 -> ring(random);
            case 1 -> plate(random);
            case 2, 3 -> scattered(random, kind == 3);
            default -> polyhedron(random);
        };
        boolean upright = kind < 3 && random.chance(1.0 / 6);
        Vector3 first = Vector3.towards(random.chance(0.5) ? 0 : random.uniform(0, 360), 0);
        Vector3 across = Vector3.Z.cross(first);
        ArrayAxes turn = new ArrayAxes(3, first, upright ? Vector3.Z : across, upright ? across : Vector3.Z);
        return points.stream().map(p -> turn.vector(p.x(), p.y(), p.z())).toList();
    }

    static List<Vector3> scaled(List<Vector3> points, double factor) {
        return points.stream().map(point -> point.times(factor)).toList();
    }

    /** The part of the way between two directions that an array sees. */
    static double visibleDistance(ArrayAxes axes, Vector3 one, Vector3 other) {
        Vector3 way = axes.coordinates(one.minus(other));
        return new Vector3(way.x(), axes.dimensions() > 1 ? way.y() : 0, axes.dimensions() > 2 ? way.z() : 0).length();
    }

    private static List<Vector3> ring(SeededRandom random) {
        int count = random.oneOf(3, 3, 3, 3, 4, 4, 4, 5, 5, 6, 6, 6, 7, 8, 8, 12);
        List<Vector3> points = new ArrayList<>(SensorPositions.circle(count, 0.5 / Math.sin(Math.PI / count)));
        if (random.chance(0.18)) {
            points.add(Vector3.ZERO);
        }
        return points;
    }

    /** Some have sensors along their edges only. */
    private static List<Vector3> plate(SeededRandom random) {
        int columns = random.integer(2, 4);
        int rows = random.integer(2, 4);
        boolean hollow = random.chance(0.4);
        double stretch = random.chance(0.7) ? 1 : random.logUniform(0.6, 1);
        return IntStream.range(0, rows * columns)
                .filter(i -> !hollow || i % columns % (columns - 1) == 0 || i / columns % (rows - 1) == 0)
                .mapToObj(i -> new Vector3(i % columns, stretch * Math.floorDiv(i, columns), 0))
                .toList();
    }

    private static List<Vector3> scattered(SeededRandom random, boolean solid) {
        int count = random.integer(solid ? 5 : 4, 9);
        List<Vector3> points = new ArrayList<>();
        while (points.size() < count) {
            Vector3 way = random.vector(1).unit();
            Vector3 point = new Vector3(way.x(), way.y(), solid ? way.z() : 0).times(0.45 * Math.sqrt(count));
            if (points.stream().allMatch(other -> other.distance(point) > 0.45)) {
                points.add(point);
            }
        }
        return points;
    }

    /** A tetrahedron, an octahedron or a cube, with or without a sensor at its centre. */
    private static List<Vector3> polyhedron(SeededRandom random) {
        int corners = random.oneOf(4, 4, 6, 6, 6, 8);
        List<Vector3> points = new ArrayList<>();
        for (int i = 0; i < (corners == 6 ? 6 : 8); i++) {
            if (corners == 6) {
                points.add(List.of(Vector3.X, Vector3.Y, Vector3.Z).get(i / 2).times(i % 2 == 0 ? 0.7 : -0.7));
            } else if (corners == 8 || Integer.bitCount(i) % 2 == 0) {
                points.add(
                        new Vector3((i & 1) - 0.5, (i >> 1 & 1) - 0.5, (i >> 2) - 0.5).times(corners == 8 ? 1 : 0.7));
            }
        }
        if (random.chance(0.3)) {
            points.add(Vector3.ZERO);
        }
        Vector3 second = Vector3.towards(90, random.chance(0.5) ? 0 : random.uniform(0, 90));
        ArrayAxes tilt = new ArrayAxes(3, Vector3.X, second, Vector3.X.cross(second));
        return points.stream().map(p -> tilt.vector(p.x(), p.y(), p.z())).toList();
    }
}
