package pelorus.simulator.random;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import pelorus.api.space.Vector3;

/** Seeded draws in the terms that scenes are described in. */
public final class SeededRandom {
    private final SplittableRandom random;

    public SeededRandom(long seed) {
        random = new SplittableRandom(new SplittableRandom(seed).nextLong());
    }

    public static double amplitude(double db) {
        return Math.pow(10, db / 20);
    }

    public boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    public double uniform(double low, double high) {
        return low + (high - low) * random.nextDouble();
    }

    public double logUniform(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    /** Both ends are included. */
    public int integer(int low, int high) {
        return random.nextInt(low, high + 1);
    }

    public double normal(double deviation) {
        return deviation * random.nextGaussian();
    }

    public double[] normals(int count, double deviation) {
        return DoubleStream.generate(() -> normal(deviation)).limit(count).toArray();
    }

    public Vector3 vector(double deviation) {
        return new Vector3(normal(deviation), normal(deviation), normal(deviation));
    }

    public double sign() {
        return chance(0.5) ? 1 : -1;
    }

    public int oneOf(int... values) {
        return values[random.nextInt(values.length)];
    }

    /** An index, each as likely as its weight. */
    public int index(double... weights) {
        double left = uniform(0, DoubleStream.of(weights).sum());
        int index = 0;
        while (index < weights.length - 1 && left >= weights[index]) {
            left -= weights[index++];
        }
        return index;
    }

    /** With this probability a size up to the largest, and otherwise 0. */
    public double sometimes(double probability, double largest) {
        return chance(probability) ? uniform(0, largest) : 0;
    }

    /** With this probability a power that is spread evenly in dB, and otherwise 0. */
    public double power(double probability, double lowDb, double highDb) {
        return chance(probability) ? Math.pow(10, uniform(lowDb, highDb) / 10) : 0;
    }

    /** A seed for draws that are independent of these. */
    public long seed() {
        return random.nextLong();
    }
}
