package pelorus.lab.scene;

import java.util.List;
import java.util.Locale;
import pelorus.simulator.random.SeededRandom;

/** The kinds of random scene that the model for sound is trained on. A seed draws everything, the array included. */
public enum SceneFamily {
    ROOM,
    OPEN,
    PULSES,
    TEXTBOOK;

    /** So many of the arrays that training sees are lines. */
    private static final double LINES = 0.55;

    /** On a line of sensors. */
    public DrawnScene draw(long seed) {
        return draw(new SeededRandom(seed), true);
    }

    /** A scene on an array of any shape, as one record and in a gateway's frames. */
    public List<Take> takes(long seed) {
        SeededRandom random = new SeededRandom(seed);
        DrawnScene take = draw(random, random.chance(this == TEXTBOOK ? 0.8 : LINES));
        String kind = name().toLowerCase(Locale.ROOT);
        if (this == PULSES) {
            return List.of(take.record(kind, take.length()));
        }
        if (this == TEXTBOOK && take.length() < take.format().rateHz()) {
            return List.of(take.record(kind + ", short", take.moves() || random.chance(0.5) ? 4000 : take.length()));
        }
        double shortest = this == OPEN && random.chance(0.25) ? 0.01 : 0.25;
        double share = take.moves() ? 0.15 : Math.pow(shortest, Math.max(0, random.uniform(-0.8, 1)));
        double frameS = random.chance(0.8) ? 0.25 : random.logUniform(0.1, 0.7);
        int frameSamples =
                (int) Math.min(take.length() / 2.0, frameS * take.format().rateHz());
        return List.of(
                take.record(kind + ", whole", (int) (share * take.length())),
                take.frames(kind + ", frames", frameSamples, random.integer(3, 11), random));
    }

    private DrawnScene draw(SeededRandom random, boolean line) {
        return switch (this) {
            case ROOM -> RoomScenes.draw(random, line);
            case OPEN -> OpenScenes.draw(random, line);
            case PULSES -> PulseScenes.draw(random);
            case TEXTBOOK -> TextbookScenes.draw(random, line);
        };
    }
}
