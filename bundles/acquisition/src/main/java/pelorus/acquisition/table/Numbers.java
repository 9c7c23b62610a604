package pelorus.acquisition.table;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Numbers as one file writes them.
 *
 * @param decimalMark the other of point and comma, like a space or an apostrophe, may group thousands
 */
record Numbers(char decimalMark) {
    private static final int MAX_CHARACTERS = 128;
    private static final String DIGITS = "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?";
    private static final Pattern COMPLEX =
            Pattern.compile("\\(?([-+]?" + DIGITS + "(?=[-+]))?\\+?([-+]?" + DIGITS + ")[ijIJ]\\)?");
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}(_\\d{3})+(\\.\\d*)?");
    private static final Pattern ONE_MARK = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    /** A number such as 1,234 says nothing, so the others decide. If all are like it, whole numbers show grouping. */
    static Numbers judgedBy(List<String> cells) {
        List<String> marked = cells.stream()
                .map(String::strip)
                .filter(cell -> cell.matches("[-+(\\u2212]*[\\d.,][-+.,'\\h\\deEij)]*") && lastMark(cell) >= 0)
                .toList();
        List<String> clear = marked.stream()
                .filter(cell -> !ONE_MARK.matcher(cell).matches())
                .toList();
        if (clear.isEmpty() && !marked.isEmpty()) {
            boolean grouping = cells.stream().anyMatch(cell -> cell.strip().matches("-?\\d{3}"));
            return new Numbers(marked.get(0).contains(",") == grouping ? '.' : ',');
        }
        long commas = clear.stream().filter(Numbers::hasDecimalComma).count();
        return new Numbers(2 * commas > clear.size() ? ',' : '.');
    }

    private static int lastMark(String cell) {
        return Math.max(cell.lastIndexOf(','), cell.lastIndexOf('.'));
    }

    private static boolean hasDecimalComma(String cell) {
        boolean repeated = cell.matches("[-+]?\\d+([.,])\\d{3}(\\1\\d{3})+");
        return (cell.charAt(lastMark(cell)) == ',') != repeated;
    }

    /** Puts the real and the imaginary part into {@code value}; false if the cell is no number. */
    boolean parse(String cell, double[] value) {
        value[1] = 0;
        String text = plain(cell.strip());
        if (text.isEmpty() || text.length() > MAX_CHARACTERS) {
            return false;
        }
        if ((text.endsWith(")") || text.endsWith("-"))
                && text.matches("\\([\\d._]+\\)|[\\d._]+-")) { // as accountants write a minus
            return parseReal("-" + text.replaceAll("[()-]", ""), value);
        }
        char last = text.charAt(text.length() - 1);
        if (Character.isLetter(last) && text.matches("(?i)[-+]?(nan|inf|infinity)")) {
            value[0] = Double.NaN;
            return true;
        }
        if (Character.isDigit(last) || last == '.') {
            return parseReal(text, value);
        }
        Matcher parts = COMPLEX.matcher(text.replace("_", ""));
        if (!parts.matches()) {
            return false;
        }
        value[0] = parts.group(1) == null ? 0 : Double.parseDouble(parts.group(1));
        value[1] = Double.parseDouble(parts.group(2));
        return true;
    }

    private static boolean parseReal(String text, double[] value) {
        try {
            value[0] = Double.parseDouble(
                    text.indexOf('_') >= 0 && GROUPED.matcher(text).matches() ? text.replace("_", "") : text);
            return true;
        } catch (NumberFormatException noNumber) {
            return false;
        }
    }

    /** With a decimal point, and an underscore for whatever may group digits. */
    private String plain(String cell) {
        char[] letters = cell.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            letters[i] = switch (letters[i]) {
                case '.', ',' -> letters[i] == decimalMark ? '.' : '_';
                case ' ', '\'', '\u00A0', '\u202F' -> '_';
                case '\u2212' -> '-';
                default -> letters[i];
            };
        }
        return new String(letters);
    }
}
