package pelorus.estimator.search;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import pelorus.estimator.network.FeatureTable;

/** The directions that may be the next source, with their features and those of the scene. It is filled anew each step. */
public final class Candidates {
    public static final int MOST = 48;

    static final int MOST_FEATURES = 128;

    private final FeatureTable scene = new FeatureTable(1, MOST_FEATURES);
    private final FeatureTable rows = new FeatureTable(MOST + 1, MOST_FEATURES);
    private final double[][] directions = new double[MOST][3];
    private final double[] evidence = new double[MOST];
    private final int[] ids = new int[MOST];
    private @Nullable Predicate<double[]> wanted;
    private int size;

    /** Given a place where one is wanted, the maps must offer a direction, even in noise. */
    void clear(@Nullable Predicate<double[]> place) {
        wanted = place;
        scene.clear().addRow();
        rows.clear();
        size = 0;
    }

    /** Whether the user has asked for more sources than were found. */
    public boolean isForced() {
        return wanted != null;
    }

    public Predicate<double[]> wanted() {
        return wanted == null ? direction -> true : wanted;
    }

    /**
     * Adds a candidate, and returns the table to which its features go.
     *
     * @param logEvidence the paper's log Q for one more wave from there
     */
    public FeatureTable add(int id, double[] direction, double logEvidence) {
        ids[size] = id;
        evidence[size] = FeatureTable.compressed(logEvidence);
        System.arraycopy(direction, 0, directions[size], 0, 3);
        return rows.addRow().add("evidence", evidence[size++]);
    }

    public int size() {
        return size;
    }

    public int id(int candidate) {
        return ids[candidate];
    }

    public double[] direction(int candidate) {
        return directions[candidate];
    }

    /** The log odds that the network corrects. Real arrays never bear out a huge evidence, so it is compressed. */
    public double evidence(int candidate) {
        return evidence[candidate];
    }

    public FeatureTable scene() {
        return scene;
    }

    /** A row for each candidate and, once the step is complete, a blank one for a source that is none of them. */
    public FeatureTable rows() {
        return rows;
    }
}
