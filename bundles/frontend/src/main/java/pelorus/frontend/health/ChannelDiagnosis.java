package pelorus.frontend.health;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import pelorus.api.BadInputException;
import pelorus.api.spectra.ChannelHealth;
import pelorus.api.spectra.ChannelHealth.Agreement;
import pelorus.api.spectra.ChannelHealth.State;

/** Says what is wrong with each channel, and which stay in use. Each frame is judged afresh. */
public final class ChannelDiagnosis {
    // Working channels differ by 10 dB in gain, and by more where coherent sources cancel. 30 dB is a fault.
    private static final double DEAD_POWER_RATIO = 1e-3;
    private static final double CLIPPED_AT_FULL_SCALE = 0.001;
    private static final double CLIPPED_AT_LIMITS = 0.02;
    private static final double MAX_MEAN_SQUARE = 1e50;
    private static final double FLOOR_DB = -400;
    private static final int MAX_NAMED = 8;

    private final List<Integer> channels;
    private final ChannelMeter meter;
    private final State[] states;
    private final boolean[] copied;
    private final double[] variances;
    private final int[] live;
    private final boolean[] unrelated;
    private final boolean[] working;
    private final boolean[] faint;
    private boolean levelsInDoubt;
    private int liveCount;

    public ChannelDiagnosis(List<Integer> channels, ChannelMeter meter) {
        this.channels = channels;
        this.meter = meter;
        states = new State[channels.size()];
        copied = new boolean[channels.size()];
        variances = new double[channels.size()];
        live = new int[channels.size()];
        unrelated = new boolean[channels.size()];
        working = new boolean[channels.size()];
        faint = new boolean[channels.size()];
    }

    /** Judges what the meter has seen, or refuses it if some of it is not a number. */
    public void judge() {
        Arrays.fill(unrelated, false);
        levelsInDoubt = false;
        judgeLevels();
    }

    /** Judges the same frame again, now that it is known which channels agree. */
    public void compare(ChannelAgreement agreement) {
        int loudLessFaint = 0;
        boolean anyFaint = false;
        for (int sensor = 0; sensor < states.length; sensor++) {
            working[sensor] = !isDead(sensor);
            faint[sensor] = isDead(sensor) && meter.variance(sensor) > 0;
            loudLessFaint += working[sensor] ? 1 : faint[sensor] ? -1 : 0;
            anyFaint |= faint[sensor];
        }
        if (anyFaint && !agreement.anyHears(working) && (agreement.anyHears(faint) || loudLessFaint < 0)) {
            // The channels that seemed dead are only faint beside static.
            System.arraycopy(working, 0, unrelated, 0, working.length);
            levelsInDoubt = !agreement.anyHears(faint);
            judgeLevels();
        }
        for (int sensor = 0; sensor < states.length; sensor++) {
            working[sensor] = !isDead(sensor) && !unrelated[sensor] && states[sensor] != State.DUPLICATED;
        }
        agreement.markUnrelated(working, unrelated);
        chooseLive();
    }

    private void judgeLevels() {
        int piledUp = 0;
        for (int sensor = 0; sensor < states.length; sensor++) {
            requireNumbers(sensor);
            variances[sensor] = unrelated[sensor] ? -1 : meter.variance(sensor);
            piledUp += meter.shareAtLimits(sensor) > CLIPPED_AT_LIMITS / 4 ? 1 : 0;
        }
        double deadBelow = DEAD_POWER_RATIO * typicalVariance();
        Arrays.fill(copied, false);

        for (int sensor = 0; sensor < states.length; sensor++) {
            // A clean periodic signal returns to its peak on every channel; a fault hits only some.
            states[sensor] = state(sensor, deadBelow, 2 * piledUp <= states.length);

            if (states[sensor] == State.DUPLICATED) {
                copied[sensor] = true;
                copied[meter.twin(sensor)] = true;
            }
        }
        chooseLive();
    }

    public int liveCount() {
        return liveCount;
    }

    /** Begins with the sensors that are in use, each by its index among all. */
    public int[] live() {
        return live;
    }

    /** A channel with no other fault is given its alignment with the others. */
    public List<ChannelHealth> health(IntFunction<Agreement> alignment) {
        List<ChannelHealth> health = new ArrayList<>(states.length);
        for (int sensor = 0; sensor < states.length; sensor++) {
            Agreement related = states[sensor] == State.OK ? alignment.apply(sensor) : Agreement.OK;
            double levelDb = Math.max(FLOOR_DB, 10 * Math.log10(meter.meanSquare(sensor)));
            Agreement agreement = unrelated[sensor] ? Agreement.UNRELATED : related;
            health.add(new ChannelHealth(channels.get(sensor), states[sensor], levelDb, agreement));
        }
        return health;
    }

    public List<String> warnings() {
        boolean faulty = false;
        for (int sensor = 0; sensor < states.length; sensor++) {
            faulty |= states[sensor] != State.OK || unrelated[sensor];
        }
        return faulty ? describeFaults() : List.of();
    }

    private List<String> describeFaults() {
        List<String> warnings = new ArrayList<>(describeUnrelated());
        for (State fault : List.of(State.SILENT, State.STUCK, State.CLIPPED, State.DUPLICATED)) {
            List<Integer> sensors = IntStream.range(0, states.length)
                    .filter(sensor -> states[sensor] == fault)
                    .boxed()
                    .toList();
            String word = fault.name().toLowerCase(Locale.ROOT);
            if (sensors.size() == states.length && states.length > 1) {
                warnings.add("all channels are " + word);
                continue;
            }
            sensors.stream().limit(MAX_NAMED).forEach(sensor -> warnings.add(describe(sensor, word)));
            if (sensors.size() > MAX_NAMED) {
                warnings.add("more channels are " + word + ": " + sensors.size() + " in all");
            }
        }
        return warnings;
    }

    /** Whether one of a front end's warnings names a channel's fault. */
    public static boolean isAboutChannels(String warning) {
        return warning.matches("(channel \\d+ is|(all|more) channels are) .*");
    }

    private List<String> describeUnrelated() {
        String cause = levelsInDoubt
                ? " is far louder than most, and none hears a source: it gives static, or they are dead; make a sound, and run 'pelorus inspect'"
                : " is unrelated to the others: it hears only its own noise or static, or is a buffer late; check its cable";
        return IntStream.range(0, states.length)
                .filter(sensor -> unrelated[sensor])
                .limit(MAX_NAMED)
                .mapToObj(sensor -> "channel " + channels.get(sensor) + cause)
                .toList();
    }

    private String describe(int sensor, String word) {
        return "channel " + channels.get(sensor) + " is " + word
                + (states[sensor] == State.DUPLICATED
                        ? ": it is identical to channel " + channels.get(meter.twin(sensor))
                        : "");
    }

    private void requireNumbers(int sensor) {
        double meanSquare = meter.meanSquare(sensor);
        if (!(meanSquare < MAX_MEAN_SQUARE)) {
            String what = Double.isFinite(meanSquare) ? "samples beyond 1e25" : "NaN or infinite samples";
            throw new BadInputException("Channel " + channels.get(sensor) + " holds " + what
                    + ". Check the sample type and byte order, mend the recording, or leave the channel out with "
                    + "--channels.");
        }
    }

    /** The upper quartile: a working channel's, even if most are dead or one is howling. */
    private double typicalVariance() {
        Arrays.sort(variances);
        int judged = 0;
        for (double variance : variances) {
            judged += variance >= 0 ? 1 : 0;
        }
        return variances[variances.length - 1 - (judged + 1) / 4];
    }

    private State state(int sensor, double deadBelow, boolean pilesAreFaults) {
        double variance = meter.variance(sensor);
        if (variance <= deadBelow) {
            boolean offset = meter.meanSquare(sensor) > Math.max(deadBelow, 100 * variance);
            return offset ? State.STUCK : State.SILENT;
        }
        if (meter.twin(sensor) != sensor) {
            return State.DUPLICATED;
        }
        boolean clipped = meter.shareAtFullScale(sensor) >= CLIPPED_AT_FULL_SCALE
                || (pilesAreFaults && meter.shareAtLimits(sensor) >= CLIPPED_AT_LIMITS);
        return clipped ? State.CLIPPED : State.OK;
    }

    /**
     * Nothing tells which of two identical channels is the true one, so both go if the array can spare them. If most
     * channels have a twin, all stay: that is also how a source without noise looks from broadside.
     */
    private void chooseLive() {
        int usable = 0;
        int twinned = 0;
        for (int sensor = 0; sensor < states.length; sensor++) {
            usable += isDead(sensor) || unrelated[sensor] ? 0 : 1;
            twinned += copied[sensor] ? 1 : 0;
        }
        boolean keepCopies = 2 * twinned > usable;
        boolean keepOriginals = keepCopies || usable - twinned < 3;
        liveCount = 0;
        for (int sensor = 0; sensor < states.length; sensor++) {
            boolean keep = states[sensor] == State.DUPLICATED ? keepCopies : !copied[sensor] || keepOriginals;
            if (keep && !isDead(sensor) && !unrelated[sensor]) {
                live[liveCount++] = sensor;
            }
        }
    }

    public boolean isDead(int sensor) {
        return states[sensor] == State.SILENT || states[sensor] == State.STUCK;
    }
}
