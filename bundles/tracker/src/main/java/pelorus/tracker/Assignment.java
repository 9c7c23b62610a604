package pelorus.tracker;

import java.util.Arrays;

/** Pairs rows with columns for the greatest total gain: the Hungarian method, by shortest augmenting paths. */
final class Assignment {
    static final int NONE = -1;

    private final double[][] gains;
    private final int columns;
    private final double[] rowPrice;
    private final double[] columnPrice;
    private final int[] rowOfColumn;

    /** Each row gets a spare column of no gain, so that it can stay single. One more column roots the search. */
    private Assignment(double[][] gains) {
        this.gains = gains;
        columns = gains[0].length + gains.length;
        rowPrice = new double[gains.length];
        columnPrice = new double[columns + 1];
        rowOfColumn = new int[columns + 1];
        Arrays.fill(rowOfColumn, NONE);
    }

    /** The column of each row, or {@link #NONE}. Only pairs with a gain above 0 are made. */
    static int[] best(double[][] gains) {
        int[] columnOfRow = new int[gains.length];
        Arrays.fill(columnOfRow, NONE);
        if (gains.length == 0) {
            return columnOfRow;
        }
        Assignment assignment = new Assignment(gains);
        for (int row = 0; row < gains.length; row++) {
            assignment.place(row);
        }
        for (int column = 0; column < gains[0].length; column++) {
            int row = assignment.rowOfColumn[column];
            if (row != NONE && gains[row][column] > 0) {
                columnOfRow[row] = column;
            }
        }
        return columnOfRow;
    }

    private void place(int newRow) {
        int root = columns;
        double[] slack = new double[columns + 1];
        int[] cameFrom = new int[columns + 1];
        boolean[] reached = new boolean[columns + 1];
        Arrays.fill(slack, Double.POSITIVE_INFINITY);
        rowOfColumn[root] = newRow;
        int column = root;
        while (rowOfColumn[column] != NONE) {
            reached[column] = true;
            column = cheapestStep(column, slack, cameFrom, reached);
            reprice(slack[column], slack, reached);
        }
        for (; column != root; column = cameFrom[column]) {
            rowOfColumn[column] = rowOfColumn[cameFrom[column]];
        }
    }

    private int cheapestStep(int from, double[] slack, int[] cameFrom, boolean[] reached) {
        int row = rowOfColumn[from];
        int cheapest = NONE;
        for (int column = 0; column < columns; column++) {
            if (reached[column]) {
                continue;
            }
            double gain = column < gains[row].length && gains[row][column] > 0 ? gains[row][column] : 0;
            double cost = -gain - rowPrice[row] - columnPrice[column];
            if (cost < slack[column]) {
                slack[column] = cost;
                cameFrom[column] = from;
            }
            if (cheapest == NONE || slack[column] < slack[cheapest]) {
                cheapest = column;
            }
        }
        return cheapest;
    }

    private void reprice(double step, double[] slack, boolean[] reached) {
        for (int column = 0; column <= columns; column++) {
            if (reached[column]) {
                rowPrice[rowOfColumn[column]] += step;
                columnPrice[column] -= step;
            } else {
                slack[column] -= step;
            }
        }
    }
}
