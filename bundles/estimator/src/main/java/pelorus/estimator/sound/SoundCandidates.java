package pelorus.estimator.sound;

import java.util.Arrays;

/** A bounded list of candidates that allocates nothing. */
final class SoundCandidates {
    private final SoundCandidate[] slots;
    private int size;

    SoundCandidates(int capacity) {
        slots = new SoundCandidate[capacity];
        Arrays.setAll(slots, index -> new SoundCandidate());
    }

    void clear() {
        size = 0;
    }

    SoundCandidate add(double cosine, double error, double logOdds) {
        SoundCandidate added = slots[size++];
        added.set(cosine, error, logOdds);
        added.fluctuating = false;
        return added;
    }

    void remove(int index) {
        SoundCandidate removed = slots[index];
        System.arraycopy(slots, index + 1, slots, index, --size - index);
        slots[size] = removed;
    }

    /** Puts the likeliest first. */
    void sort() {
        for (int next = 1; next < size; next++) {
            SoundCandidate moved = slots[next];
            int place = next;
            for (; place > 0 && slots[place - 1].logOdds < moved.logOdds; place--) {
                slots[place] = slots[place - 1];
            }
            slots[place] = moved;
        }
    }

    int size() {
        return size;
    }

    SoundCandidate get(int index) {
        return slots[index];
    }

    /** How many of them are sources. */
    int sources() {
        int count = 0;
        for (int index = 0; index < size; index++) {
            count += slots[index].isSource() ? 1 : 0;
        }
        return count;
    }

    /** The index of the one that is nearest to a direction and no farther than {@code within}, or −1. */
    int nearest(double cosine, double within) {
        int nearest = -1;
        double least = within;
        for (int index = 0; index < size; index++) {
            double distance = Math.abs(slots[index].cosine - cosine);
            if (distance <= least) {
                least = distance;
                nearest = index;
            }
        }
        return nearest;
    }
}
