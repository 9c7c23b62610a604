package pelorus.locator.match;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import pelorus.locator.match.StationBearings.Choice;

/** A way to share one station's tracks among sources. */
enum Sharing {
    /** The best fit is served first. That starves a wrong source, which fits worse than the true ones. */
    BEST_FIRST {
        @Override
        Map<Integer, Choice> share(StationBearings station, List<List<Choice>> options) {
            record Bid(int source, Choice choice) {}
            List<Bid> bids = new ArrayList<>();
            IntStream.range(0, options.size())
                    .forEach(i -> options.get(i).forEach(choice -> bids.add(new Bid(i, choice))));
            bids.sort(Comparator.comparingDouble(bid -> -bid.choice().gain()));
            Map<Integer, Choice> won = new HashMap<>();
            BitSet given = new BitSet();
            for (Bid bid : bids) {
                int track = station.trackOf(bid.choice());
                if (!given.get(track) && won.putIfAbsent(bid.source(), bid.choice()) == null) {
                    given.set(track);
                }
            }
            return won;
        }
    },

    /** The highest total gain, by Bertsekas's auction. In a crowd, that draws misplaced sources to the tracks left over. */
    AUCTION {
        @Override
        Map<Integer, Choice> share(StationBearings station, List<List<Choice>> options) {
            double[] prices = new double[station.observations().size()];
            int[] owners = new int[prices.length];
            Arrays.fill(owners, -1);
            Map<Integer, Choice> won = new HashMap<>();
            Deque<Integer> bidders =
                    new ArrayDeque<>(IntStream.range(0, options.size()).boxed().toList());
            while (!bidders.isEmpty()) {
                int source = bidders.remove();
                Choice best = null;
                double bestProfit = 0;
                double nextProfit = 0;
                for (Choice option : options.get(source)) {
                    double profit = option.gain() + Scorer.MISS - prices[station.trackOf(option)];
                    nextProfit = Math.max(nextProfit, Math.min(profit, bestProfit));
                    best = profit > bestProfit ? option : best;
                    bestProfit = Math.max(bestProfit, profit);
                }
                if (best != null) {
                    int track = station.trackOf(best);
                    prices[track] += bestProfit - nextProfit + LEAST_RAISE;
                    if (owners[track] >= 0) {
                        won.remove(owners[track]);
                        bidders.add(owners[track]);
                    }
                    owners[track] = source;
                    won.put(source, best);
                }
            }
            return won;
        }
    };

    /** The auction's total is within this, for each source, of the best. */
    private static final double LEAST_RAISE = 0.05;

    /** By a source's place among the {@code options}, the one that it gets. */
    abstract Map<Integer, Choice> share(StationBearings station, List<List<Choice>> options);
}
