package pelorus.estimator.sound;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import pelorus.estimator.network.FeatureTable;
import pelorus.estimator.search.Candidates;
import pelorus.numerics.kernel.PlainKernel;

/**
 * Picks the directions that the network reads, so that its cost does not grow with the grid: the highest points of each
 * map in turn. It also gives each map's mean around a direction, at three widths.
 */
final class Shortlist {
    /** In the maps' precision: the standard deviations of the three kernels. */
    private static final float[] WIDTHS = {1, 2.5f, 6};

    private static final List<String> MAPS = List.of("coherences.", "waves.", "own.");

    /** In each round, the votes pick so many directions, and every other map one. */
    private static final int BY_VOTES = 4;

    /** The rounds on a line. Other arrays have larger grids, and get as many as there is room for. */
    private static final int LINE_ROUNDS = 2;

    private final CellScan scan;
    private final Votes votes;
    private final List<CellMap> maps;
    private final int rounds;
    private final boolean flat;
    private final boolean[] taken;
    private final int[] points = new int[Candidates.MOST];
    private final float[][] places;
    private final float[] distances;
    private final float[] voteScores;

    /** For each direction: the histograms, the maps' relative scores, and a 1 that sums a kernel's weights. */
    private final float[][] values;

    private final float[][] sums;
    private int size;

    /** The maps are in the order of {@link #MAPS}. */
    Shortlist(CellScan scan, Votes votes, List<CellMap> maps) {
        this.scan = scan;
        this.votes = votes;
        this.maps = maps;
        int count = scan.grid.size();
        rounds = scan.aperture.dimensions() == 1 ? LINE_ROUNDS : Candidates.MOST / (BY_VOTES + maps.size());
        flat = scan.aperture.dimensions() == 2;
        taken = new boolean[count];
        distances = new float[count];
        voteScores = new float[count];
        values = new float[count][votes.histograms.length + maps.size() + 1];
        sums = new float[WIDTHS.length][values[0].length];
        places = new float[3][count];
        for (int point = 0; point < count; point++) {
            for (int axis = 0; axis < 3; axis++) {
                places[axis][point] =
                        (float) (scan.grid.direction(point)[axis] * scan.aperture.weight(axis) / scan.precision);
            }
        }
    }

    /** Returns how many were picked. */
    int pick(Predicate<double[]> wanted) {
        int histograms = votes.histograms.length;
        for (int point = 0; point < taken.length; point++) {
            taken[point] = !wanted.test(scan.grid.direction(point));
            for (int histogram = 0; histogram < histograms; histogram++) {
                values[point][histogram] = votes.histograms[histogram][point];
            }
            for (int map = 0; map < maps.size(); map++) {
                values[point][histograms + map] = maps.get(map).relative(point);
            }
            values[point][histograms + maps.size()] = 1;
            voteScores[point] = values[point][0] + values[point][1] + values[point][2] + values[point][3] / 2;
        }
        size = 0;
        for (int round = 0; round < rounds; round++) {
            for (int turn = 0; turn < BY_VOTES + maps.size(); turn++) {
                pickHighest(turn < BY_VOTES ? voteScores : maps.get(turn - BY_VOTES).scores);
            }
        }
        return size;
    }

    private void pickHighest(float[] scores) {
        int best = -1;
        float highest = Float.NEGATIVE_INFINITY;
        for (int point = 0; point < taken.length; point++) {
            if (scores[point] > highest && !taken[point]) {
                highest = scores[point];
                best = point;
            }
        }
        if (best >= 0) {
            taken[best] = true;
            points[size++] = best;
        }
    }

    int point(int index) {
        return points[index];
    }

    /** The votes' density against an even spread, and each map's height above its surroundings. */
    void addFeatures(int point, FeatureTable table) {
        blur(point);
        int histograms = votes.histograms.length;
        int weight = sums[0].length - 1;
        for (int width = 0; width < WIDTHS.length; width++) {
            for (int histogram = 0; histogram < histograms; histogram++) {
                double density = sums[width][histogram] * taken.length / sums[width][weight];
                table.add(Votes.HISTOGRAMS.get(histogram), "density", width, Math.log(density + 0.2));
            }
        }
        addAlongRadius(point, table);
        for (int map = 0; map < maps.size(); map++) {
            float own = values[point][histograms + map];
            table.add(MAPS.get(map), "relative", own);
            for (int width = 1; width < WIDTHS.length; width++) {
                table.add(MAPS.get(map), "contrast", width, own - sums[width][histograms + map] / sums[width][weight]);
            }
        }
    }

    /**
     * A floor and a ceiling show a source again at its own azimuth, nearer to broadside. So this adds how high the maps
     * and the votes stand further out than a direction, and further in.
     */
    private void addAlongRadius(int centre, FeatureTable table) {
        int histograms = votes.histograms.length;
        Arrays.fill(sums[0], 0);
        Arrays.fill(sums[1], 0);
        float radius = (float) Math.hypot(places[0][centre], flat ? places[1][centre] : 0);
        float x = places[0][centre] / radius;
        float y = flat ? places[1][centre] / radius : 0;
        for (int point = 0; point < taken.length && scan.aperture.dimensions() < 3; point++) {
            float along = x * places[0][point] + y * places[1][point];
            float across = flat ? Math.abs(x * places[1][point] - y * places[0][point]) : 0;
            if (along > 0 && across < WIDTHS[1] && Math.abs(along - radius) > WIDTHS[1]) {
                float[] highest = sums[along > radius ? 0 : 1];
                highest[1] = Math.max(highest[1], values[point][1]);
                for (int map = histograms; map < histograms + maps.size(); map++) {
                    highest[map] = Math.max(highest[map], values[point][map]);
                }
            }
        }
        for (int side = 0; side < 2; side++) {
            table.add(side == 0 ? "outward." : "inward.", "votes", Math.log(sums[side][1] * taken.length + 0.2));
            for (int map = 0; map < maps.size(); map++) {
                table.add(MAPS.get(map), side == 0 ? "outward" : "inward", sums[side][histograms + map]);
            }
        }
    }

    /** The kernel (1 − d² / 8σ²)⁴ is nearly a Gaussian, and ends. */
    private void blur(int centre) {
        Arrays.fill(distances, 0);
        for (float[] axis : places) {
            float own = axis[centre];
            for (int point = 0; point < distances.length; point++) {
                distances[point] += (axis[point] - own) * (axis[point] - own);
            }
        }
        for (int width = 0; width < WIDTHS.length; width++) {
            float[] sum = sums[width];
            Arrays.fill(sum, 0);
            float reach = 8 * WIDTHS[width] * WIDTHS[width];
            for (int point = 0; point < distances.length; point++) {
                if (distances[point] < reach) {
                    float root = (1 - distances[point] / reach) * (1 - distances[point] / reach);
                    PlainKernel.addRow(values[point], root * root, sum);
                }
            }
        }
    }
}
