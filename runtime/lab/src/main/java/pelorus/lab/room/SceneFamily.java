package pelorus.lab.room;

import java.util.function.Function;
import pelorus.lab.random.Dice;

/** The kinds of random scene that the model for sound is trained on. A seed draws everything, the array included. */
public enum SceneFamily {
    ROOM(RoomScenes::draw),
    OPEN(OpenScenes::draw),
    PULSES(PulseScenes::draw);

    @SuppressWarnings("ImmutableEnumChecker") // Each is a static method.
    private final Function<Dice, SimulatedTake> drawing;

    SceneFamily(Function<Dice, SimulatedTake> drawing) {
        this.drawing = drawing;
    }

    public SimulatedTake draw(long seed) {
        return drawing.apply(new Dice(seed));
    }
}
