package pelorus.simulator.field;

import java.util.ArrayList;
import java.util.List;
import pelorus.api.space.Vector3;
import pelorus.simulator.random.SeededRandom;

/**
 * A box of six walls. The first echoes are mirror images (Allen and Berkley 1979), blurred as rough walls and furniture
 * do. What the walls scatter, and all later sound, is a tail of plane waves that dies away in the reverberation time.
 */
public final class Room {
    private static final double IMAGES_S = 0.07;
    private static final double FLUTTER_S = 0.2;
    private static final int TAIL_WAVES = 2000;
    private static final double SABINE_S_PER_M = 0.161;

    private final Vector3 size;
    private final double reverberationS;
    private final double[] reflections = new double[6];
    private final double specular;
    private final double blurM;
    private final double tailShare;
    private final Arrivals tail;

    /** One coordinate of an image. The flip is −1 after an odd number of reflections. */
    private record Mirror(double place, double gain, int flip) {}

    public Room(SeededRandom random, Vector3 size, double reverberationS) {
        this.size = size;
        this.reverberationS = reverberationS;
        double area = 2 * (size.x() * size.y() + size.y() * size.z() + size.z() * size.x());
        double loss = SABINE_S_PER_M * volume() / (2 * area * reverberationS);
        double unevenness = random.uniform(0.2, 0.9);
        specular = random.uniform(0.72, 1);
        for (int wall = 0; wall < reflections.length; wall++) {
            reflections[wall] = specular * Math.exp(-loss * Math.exp(random.normal(unevenness)));
        }
        // Between two bare surfaces, mostly floor and ceiling, sound goes to and fro and keeps its direction.
        boolean flutters = random.chance(reverberationS > 0.6 ? 0.55 : 0.3);
        int bareAxis = random.oneOf(0, 1, 2, 2, 2, 2, 2, 2);
        for (int wall = 2 * bareAxis; flutters && wall < 2 * bareAxis + 2; wall++) {
            reflections[wall] = Math.max(reflections[wall], 1 - random.logUniform(0.01, 0.1) / reverberationS);
        }
        tailShare = flutters ? random.logUniform(0.25, 1) : 1;
        blurM = random.uniform(0.01, 0.12);
        tail = Arrivals.lingering(random);
    }

    private double volume() {
        return size.x() * size.y() * size.z();
    }

    /** Where the direct sound of a source that sends alike in all directions is as strong as the reverberation. */
    public double criticalDistanceM() {
        return 0.057 * Math.sqrt(volume() / reverberationS);
    }

    public boolean holds(Vector3 place, double marginM) {
        return Math.min(place.x(), Math.min(place.y(), place.z())) > marginM
                && Math.min(size.x() - place.x(), Math.min(size.y() - place.y(), size.z() - place.z())) > marginM;
    }

    /**
     * Adds a source's echoes, against a direct sound of 1.
     *
     * @param beaming from 0 for a source that sends alike in all directions to ½ for a cardioid
     */
    public void addEchoes(
            SeededRandom random,
            Vector3 source,
            Vector3 facing,
            double beaming,
            Vector3 listener,
            ImpulseResponses out) {
        double directM = source.distance(listener);
        double reachM = directM + IMAGES_S * out.speedMPerS();
        double farM = directM + FLUTTER_S * out.speedMPerS();
        double direct =
                1 - beaming + beaming * facing.dot(listener.minus(source).unit());
        for (Mirror x : mirrors(0, size.x(), source.x(), listener.x(), reachM)) {
            for (Mirror y : mirrors(1, size.y(), source.y(), listener.y(), reachM)) {
                for (Mirror z : mirrors(2, size.z(), source.z(), listener.z(), farM)) {
                    Vector3 image = new Vector3(x.place, y.place, z.place);
                    double gain = x.gain * y.gain * z.gain;
                    if (gain < 1 && gain > 0.02 && image.distance(listener) < (x.gain * y.gain == 1 ? farM : reachM)) {
                        Vector3 way = listener.minus(image).unit();
                        Vector3 leaving = new Vector3(x.flip * way.x(), y.flip * way.y(), z.flip * way.z());
                        gain *= (1 - beaming + beaming * facing.dot(leaving)) / direct * Math.exp(random.normal(0.2));
                        Vector3 blurred = image.plus(random.vector(1), blurM);
                        out.addImage(blurred.distance(listener) > directM ? blurred : image, gain, directM);
                    }
                }
            }
        }
        double sent = (1 - beaming) * (1 - beaming) + beaming * beaming / 3;
        addTail(random, directM, tailShare * sent / (direct * direct), out);
    }

    private List<Mirror> mirrors(int axis, double lengthM, double source, double listener, double reachM) {
        List<Mirror> mirrors = new ArrayList<>();
        int cells = (int) (reachM / (2 * lengthM)) + 1;
        for (int cell = -cells; cell <= cells; cell++) {
            for (int odd = 0; odd < 2; odd++) {
                double place = (1 - 2 * odd) * source + 2 * cell * lengthM;
                double gain = Math.pow(reflections[2 * axis], Math.abs(cell - odd))
                        * Math.pow(reflections[2 * axis + 1], Math.abs(cell));
                if (Math.abs(place - listener) < reachM) {
                    mirrors.add(new Mirror(place, gain, 1 - 2 * odd));
                }
            }
        }
        return mirrors;
    }

    /** In a diffuse field, 4π c d² / V of the direct sound's energy arrives in each second, less the decay. */
    public void addTail(SeededRandom random, double directM, double sent, ImpulseResponses out) {
        double speed = out.speedMPerS();
        double lengthS = Math.min(0.7 * reverberationS, 0.9 * out.lengthS());
        double density = 4 * Math.PI * speed * directM * directM / volume() * sent;
        double bouncesPerS = speed / Math.cbrt(volume()) * 1.5;
        for (int wave = 0; wave < TAIL_WAVES; wave++) {
            // More waves come early, where most of the energy is.
            double root = random.uniform(0, 1);
            double delayS = 0.002 + lengthS * root * root;
            double ageS = delayS + directM / speed;
            double scattered = delayS > IMAGES_S ? 1 : 1 - Math.pow(specular, 2 * bouncesPerS * ageS);
            double energy = density * scattered * Math.pow(10, -6 * ageS / reverberationS) * 2 * root * lengthS;
            out.addPlaneWave(tail.draw(random), delayS, random.normal(Math.sqrt(energy / TAIL_WAVES)));
        }
    }
}
