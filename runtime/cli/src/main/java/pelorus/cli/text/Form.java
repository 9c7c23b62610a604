package pelorus.cli.text;

/** How results are printed. */
public enum Form {
    TABLE,
    CSV,
    JSON;

    public static Form of(boolean json, boolean csv) {
        return json ? JSON : csv ? CSV : TABLE;
    }
}
