package pelorus.cli.options;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Undoes a shell's sorting by letter, which puts ch10.wav before ch2.wav. */
final class NumberedFiles {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");

    private NumberedFiles() {}

    /** Any other order is the user's own, and stays. */
    static List<String> inOrder(List<String> names) {
        long patterns = names.stream()
                .map(name -> NUMBER.matcher(name).replaceAll("0"))
                .distinct()
                .count();
        // Locales other than C pass over punctuation, or rank it otherwise.
        boolean byLetter = Stream.<Comparator<String>>of(
                        Comparator.naturalOrder(),
                        Comparator.comparing(name -> name.replaceAll("[^\\p{L}\\d]", "")),
                        Comparator.comparing(name -> name.replaceAll("[^\\p{L}\\d]", " ")))
                .anyMatch(order -> names.stream().sorted(order).toList().equals(names));
        Comparator<String> byNumber = Comparator.comparing(NumberedFiles::numbersIn, Arrays::compare);
        return patterns == 1 && byLetter ? names.stream().sorted(byNumber).toList() : names;
    }

    private static long[] numbersIn(String name) {
        return NUMBER.matcher(name)
                .results()
                .mapToLong(number -> Long.parseLong(number.group()))
                .toArray();
    }
}
