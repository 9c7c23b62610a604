package pelorus.simulator;

/**
 * The place in which a {@link SoundScene} is heard.
 *
 * @param reverberationS the time in which a room's echoes fall by 60 dB; 0 for no room
 * @param directDb each source's direct sound against all of those echoes
 * @param diffuseDb noise from all around, against a source of the usual power; negative infinity for none
 */
public record Surroundings(double reverberationS, double directDb, double diffuseDb) {
    public static final Surroundings NONE = new Surroundings(0, 0, Double.NEGATIVE_INFINITY);
}
