package pelorus.cli.options;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pelorus.api.BadInputException;

/** The recordings behind some names of files and folders, and their order. */
public final class Recordings {
    /** Lossy formats and HDF5 are among them, so that they are refused with the way to convert them. */
    private static final Pattern ENDINGS = Pattern.compile(
            "(?is).*\\.(wave?|rf64|bw64|w64|flac|aif[fc]?|caf|np[yz]|mat|[ct]sv|mp3|ogg|opus|m4a|h5|hdf5"
                    + "|sigmf(-meta|-data|-collection|(\\.tar)?(\\.gz|\\.zip)?)"
                    + "|raw|bin|dat|pcm|iq|cfile|[cr]?[fisu]\\d+(_[lb]e)?)");

    private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");
    private static final int MOST_NAMED = 3;

    private Recordings() {}

    /** Files keep their order, and a folder stands for the recordings in it. A SigMF pair is one recording. */
    public static List<String> in(List<String> names, Consumer<String> notes) {
        List<String> files = new ArrayList<>();
        for (String name : names) {
            File folder = new File(name);
            files.addAll(folder.isDirectory() ? inFolder(folder, notes) : List.of(name));
        }
        Set<String> all = Set.copyOf(files);
        files.removeIf(file -> file.endsWith(".sigmf-data") && all.contains(file.replaceFirst("data$", "meta")));
        if (files.isEmpty()) {
            throw new BadInputException("--each found no recording. Name the files, or the folder that holds them.");
        }
        return files;
    }

    private static List<String> inFolder(File folder, Consumer<String> notes) {
        File[] entries = folder.listFiles(entry -> !entry.isHidden());
        if (entries == null) {
            throw new BadInputException("Cannot read the folder " + folder + ". Check its permissions.");
        }
        List<String> recordings = new ArrayList<>();
        List<String> others = new ArrayList<>();
        Arrays.sort(entries);
        for (File entry : entries) {
            boolean isRecording =
                    !entry.isDirectory() && ENDINGS.matcher(entry.getName()).matches();
            (isRecording ? recordings : others).add(entry.getPath());
        }
        if (!others.isEmpty()) {
            notes.accept("Left out, as not named like a recording: "
                    + String.join(", ", others.subList(0, Math.min(MOST_NAMED, others.size())))
                    + (others.size() > MOST_NAMED ? " and " + (others.size() - MOST_NAMED) + " more" : ""));
        }
        return inOrder(recordings);
    }

    /** Undoes a shell's sorting by letter, which puts ch10.wav before ch2.wav. Any other order is the user's own, and stays. */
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
        Comparator<String> byNumber = Comparator.comparing(Recordings::numbersIn, Arrays::compare);
        return patterns == 1 && byLetter ? names.stream().sorted(byNumber).toList() : names;
    }

    private static long[] numbersIn(String name) {
        return NUMBER.matcher(name)
                .results()
                .mapToLong(number -> Long.parseLong(number.group()))
                .toArray();
    }
}
