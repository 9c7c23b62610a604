package pelorus.acquisition.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.stream.Stream;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.support.io.Shell;

/** Formats by their first bytes: those that are read only from files, then those that must be converted. */
enum FileFormat {
    FLAC("FLAC", "fLaC"),
    AIFF("AIFF", "FORM....AIF[FC]"),
    CAF("Core Audio Format (CAF)", "caff\\x00\\x01"),
    WAVE64("Wave64", "riff\\x2E\\x91"),
    NPY("a NumPy array", "\\x93NUMPY"),
    NPZ("a NumPy archive", "PK\\x03\\x04.{26}[^\\x00/]{1,255}?\\.npy"),
    MAT5("a MATLAB file", "MATLAB 5\\.0"),

    AU("Sun audio (AU)", "\\.snd", FileFormat.SOX),
    SPHERE("NIST SPHERE", "NIST_1A", FileFormat.SOX),
    WAVPACK("WavPack", "wvpk", FileFormat.SOX),
    OGG("Ogg (Vorbis or Opus)", "OggS", FileFormat.FFMPEG),
    MP3("MP3", "ID3|\\xFF[\\xFB\\xFA\\xF3\\xF2\\xE3][\\x10-\\xEF]", FileFormat.FFMPEG),
    MP4("MP4 or M4A", "....ftyp", FileFormat.FFMPEG),
    MATROSKA("Matroska or WebM", "\\x1A\\x45\\xDF\\xA3", FileFormat.FFMPEG),
    AVI("AVI", "RIFF....AVI ", FileFormat.FFMPEG),
    GZIP("compressed with gzip", "\\x1F\\x8B\\x08", "Unpack it: gzip -dk FILE"),
    XZ("compressed with xz", "\\xFD7zXZ", "Unpack it: xz -dk FILE"),
    BZIP2("compressed with bzip2", "BZh\\d", "Unpack it: bzip2 -dk FILE"),
    ZSTD("compressed with zstd", "\\x28\\xB5\\x2F\\xFD", "Unpack it: zstd -d FILE"),
    OFFICE(
            "a spreadsheet or an office document",
            "PK\\x03\\x04.*(\\[Content_Types|xl/|docProps/|_rels/|opendocument)|\\xD0\\xCF\\x11\\xE0",
            "Save it as CSV."),
    ZIP("a zip archive", "PK\\x03\\x04", "Unpack it: unzip FILE"),
    MAT73(
            "a MATLAB 7.3 file (HDF5)",
            "MATLAB 7\\.3",
            "Save it with -v7 in MATLAB, or convert the variable NAME: " + FileFormat.H5PY),
    HDF5("HDF5", "\\x89HDF", "Convert the dataset NAME: " + FileFormat.H5PY),

    UNKNOWN("unknown", "");

    private static final String SOX = "Convert it: sox FILE out.wav";
    private static final String FFMPEG = "Convert it: ffmpeg -i FILE -c:a pcm_s24le out.wav";
    private static final String H5PY =
            "python3 -c 'import sys, h5py, numpy; a = h5py.File(sys.argv[1])[sys.argv[2]][()];"
                    + " numpy.save(\"out.npy\", a[\"real\"] + 1j * a[\"imag\"] if a.dtype.names else a)' FILE NAME";

    private final String firstBytes;

    /** Follows the input's name in a message. */
    private final String refusal;

    FileFormat(String label, String firstBytes) {
        this.firstBytes = firstBytes;
        refusal = " is " + label + ", which Pelorus reads only from a file. Save it, and name that file.";
    }

    FileFormat(String label, String firstBytes, String cure) {
        this.firstBytes = firstBytes;
        refusal = " is " + label + ", which Pelorus does not read. " + cure;
    }

    static FileFormat of(byte[] head) {
        String start = new String(head, ISO_8859_1);
        return Stream.of(values())
                .filter(format -> start.matches("(?s)(" + format.firstBytes + ").*"))
                .findFirst()
                .orElseThrow();
    }

    /** An input with no header that Pelorus reads is refused, unless the settings say that it is raw. */
    static PcmFormat requireRaw(String name, byte[] head, Settings settings) {
        if (head.length == 0) {
            throw new BadInputException(name + " is empty. Check what should have written it.");
        }
        if (SourceKeys.RAW.isSet(settings)) {
            return PcmFormat.raw(settings);
        }
        if (of(head) != UNKNOWN) {
            String file = name.equals(Pipes.STANDARD_INPUT) ? "FILE" : Shell.file(name);
            throw new BadInputException(name + of(head).refusal.replace("FILE", file));
        }
        throw new BadInputException(name + " is not a recording that Pelorus knows: WAV or SigMF, or in a file FLAC,"
                + " AIFF, CAF, Wave64, NumPy, MATLAB or a table of numbers. If it holds raw samples, say what they are"
                + " with --raw TYPE --raw-channels N --rate HZ (source.raw, source.raw.channels and source.rate).");
    }
}
