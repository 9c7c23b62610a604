package pelorus.simulator.field;

import java.util.List;
import pelorus.api.space.Vector3;
import pelorus.simulator.random.SeededRandom;

/** Draws the directions from which sound arrives that has no one source. Real fields are seldom even. */
@FunctionalInterface
public interface Arrivals {
    Arrivals EVEN = random -> random.vector(1).unit();

    Vector3 draw(SeededRandom random);

    /** A background that is louder from one side, and from the horizon or from above. */
    static Arrivals lopsided(SeededRandom scene) {
        Vector3 bias = scene.vector(scene.chance(0.3) ? 0 : scene.uniform(0, 1.1));
        double height = scene.chance(0.5) ? 1 : scene.logUniform(0.15, 1.5);
        return random -> new Vector3(random.normal(1), random.normal(1), random.normal(height))
                .plus(bias, height)
                .unit();
    }

    /** Ventilation, a window or a street. The width is a standard deviation in radians. */
    static Arrivals patch(SeededRandom scene, double width) {
        Vector3 centre = Vector3.towards(scene.uniform(0, 360), scene.normal(25));
        return random -> centre.plus(random.vector(width), 1).unit();
    }

    /** Reverberation, which lingers between some pairs of walls. */
    static Arrivals lingering(SeededRandom scene) {
        List<Vector3> modes = List.of(Vector3.X, Vector3.Y, Vector3.towards(scene.uniform(0, 360), scene.normal(20)));
        double[] weights = {scene.uniform(0, 1), scene.uniform(0, 1), scene.uniform(0, 1)};
        double share = scene.sometimes(0.7, 0.5);
        double width = scene.uniform(0.1, 0.5);
        double height = scene.logUniform(0.45, 1.3);
        Vector3 bias = scene.vector(scene.uniform(0, 0.3));
        return random -> random.chance(share)
                ? modes.get(random.index(weights))
                        .times(random.sign())
                        .plus(random.vector(width), 1)
                        .unit()
                : new Vector3(random.normal(1), random.normal(1), random.normal(height))
                        .plus(bias, 1)
                        .unit();
    }
}
