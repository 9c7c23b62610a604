package pelorus.locator.match;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import pelorus.locator.match.StationBearings.Choice;

/** Two ways to share one station's tracks among sources. Each gives, by a source's place among the options, the one that it gets. */
final class Sharing {
    /** The auction's total is within this, for each source, of the best. */
    private static final double LEAST_RAISE = 0.05;

    private Sharing() {}

    /** The best fit is served first. That starves a wrong source, which fits worse than the true ones. */
    static Map<Integer, Choice> bestFirst(List<List<Choice>> options) {
        record Bid(int source, Choice choice) {}
        List<Bid> bids = new ArrayList<>();
        IntStream.range(0, options.size()).forEach(i -> options.get(i).forEach(choice -> bids.add(new Bid(i, choice))));
        bids.sort(Comparator.comparingDouble(bid -> -bid.choice().gain()));
        Map<Integer, Choice> won = new HashMap<>();
        BitSet given = new BitSet();
        for (Bid bid : bids) {
            if (!given.get(bid.choice().track()) && won.putIfAbsent(bid.source(), bid.choice()) == null) {
                given.set(bid.choice().track());
            }
        }
        return won;
    }

    /** The highest total gain, by Bertsekas's auction. In a crowd, that draws misplaced sources to the tracks left over. */
    static Map<Integer, Choice> auction(List<List<Choice>> options) {
        Map<Integer, Double> prices = new HashMap<>();
        Map<Integer, Integer> owners = new HashMap<>();
        Map<Integer, Choice> won = new HashMap<>();
        Deque<Integer> bidders =
                new ArrayDeque<>(IntStream.range(0, options.size()).boxed().toList());
        while (!bidders.isEmpty()) {
            int source = bidders.remove();
            Choice best = null;
            double bestProfit = 0;
            double nextProfit = 0;
            for (Choice option : options.get(source)) {
                double profit = option.gain() + Scorer.MISS - prices.getOrDefault(option.track(), 0.0);
                nextProfit = Math.max(nextProfit, Math.min(profit, bestProfit));
                best = profit > bestProfit ? option : best;
                bestProfit = Math.max(bestProfit, profit);
            }
            if (best != null) {
                prices.merge(best.track(), bestProfit - nextProfit + LEAST_RAISE, Double::sum);
                Integer outbid = owners.put(best.track(), source);
                if (outbid != null) {
                    won.remove(outbid);
                    bidders.add(outbid);
                }
                won.put(source, best);
            }
        }
        return won;
    }
}
