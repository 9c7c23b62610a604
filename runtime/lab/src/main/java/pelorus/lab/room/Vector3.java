package pelorus.lab.room;

import pelorus.lab.random.Dice;

/** A place or a direction in space, in metres. The third coordinate is the height. */
record Vector3(double x, double y, double z) {
    static Vector3 random(Dice dice, double deviation) {
        return new Vector3(dice.normal(deviation), dice.normal(deviation), dice.normal(deviation));
    }

    /** The level direction at an angle from the first axis. */
    static Vector3 level(double rad) {
        return new Vector3(Math.cos(rad), Math.sin(rad), 0);
    }

    Vector3 plus(Vector3 other, double times) {
        return new Vector3(x + times * other.x, y + times * other.y, z + times * other.z);
    }

    double dot(Vector3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    double distance(Vector3 other) {
        Vector3 gap = plus(other, -1);
        return Math.sqrt(gap.dot(gap));
    }

    Vector3 unit() {
        double length = Math.sqrt(dot(this));
        return new Vector3(x / length, y / length, z / length);
    }

    Vector3 towards(Vector3 other) {
        return other.plus(this, -1).unit();
    }
}
