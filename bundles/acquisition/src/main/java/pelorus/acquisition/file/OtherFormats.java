package pelorus.acquisition.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.support.io.Shell;

/** Names the formats that Pelorus does not read, by their first bytes, and the commands that convert them. */
final class OtherFormats {
    private static final String SOX = "Convert it: sox FILE out.wav";
    private static final String FFMPEG = "Convert it: ffmpeg -i FILE -c:a pcm_s24le out.wav";
    private static final String H5PY =
            "python3 -c 'import sys, h5py, numpy; a = h5py.File(sys.argv[1])[sys.argv[2]][()];"
                    + " numpy.save(\"out.npy\", a[\"real\"] + 1j * a[\"imag\"] if a.dtype.names else a)' FILE NAME";

    private record Format(String firstBytes, String name, String cure) {}

    private static final List<Format> KNOWN = List.of(
            new Format("\\.snd", "Sun audio (AU)", SOX),
            new Format("NIST_1A", "NIST SPHERE", SOX),
            new Format("wvpk", "WavPack", SOX),
            new Format("OggS", "Ogg (Vorbis or Opus)", FFMPEG),
            new Format("ID3|\\xFF[\\xFB\\xFA\\xF3\\xF2\\xE3][\\x10-\\xEF]", "MP3", FFMPEG),
            new Format("....ftyp", "MP4 or M4A", FFMPEG),
            new Format("\\x1A\\x45\\xDF\\xA3", "Matroska or WebM", FFMPEG),
            new Format("RIFF....AVI ", "AVI", FFMPEG),
            new Format("\\x1F\\x8B\\x08", "compressed with gzip", "Unpack it: gzip -dk FILE"),
            new Format("\\xFD7zXZ", "compressed with xz", "Unpack it: xz -dk FILE"),
            new Format("BZh\\d", "compressed with bzip2", "Unpack it: bzip2 -dk FILE"),
            new Format("\\x28\\xB5\\x2F\\xFD", "compressed with zstd", "Unpack it: zstd -d FILE"),
            new Format(
                    "PK\\x03\\x04.*(\\[Content_Types|xl/|docProps/|_rels/|opendocument)|\\xD0\\xCF\\x11\\xE0",
                    "a spreadsheet or an office document",
                    "Save it as CSV."),
            new Format("PK\\x03\\x04", "a zip archive", "Unpack it: unzip FILE"),
            new Format(
                    "MATLAB 7\\.3",
                    "a MATLAB 7.3 file (HDF5)",
                    "Save it with -v7 in MATLAB, or convert the variable NAME: " + H5PY),
            new Format("\\x89HDF", "HDF5", "Convert the dataset NAME: " + H5PY));

    private OtherFormats() {}

    /** An input with no header that Pelorus reads is refused, unless the settings say that it is raw. */
    static PcmFormat requireRaw(String name, byte[] head, Settings settings) {
        if (head.length == 0) {
            throw new BadInputException(name + " is empty. Check what should have written it.");
        }
        if (SourceKeys.RAW.isSet(settings)) {
            return PcmFormat.raw(settings);
        }
        FileFormats.nameOf(head).ifPresent(format -> {
            throw new BadInputException(
                    name + " is " + format + ", which Pelorus reads only from a file. Save it, and name that file.");
        });
        String start = new String(head, ISO_8859_1);
        for (Format format : KNOWN) {
            if (start.matches("(?s)(" + format.firstBytes + ").*")) {
                String file = name.equals(Pipes.STANDARD_INPUT) ? "FILE" : Shell.file(name);
                throw new BadInputException(name + " is " + format.name + ", which Pelorus does not read. "
                        + format.cure.replace("FILE", file));
            }
        }
        throw new BadInputException(
                name + " is not a recording that Pelorus knows: WAV or SigMF, or in a file FLAC, AIFF, CAF,"
                        + " Wave64, NumPy, MATLAB or a table of numbers. If it holds"
                        + " raw samples, say what they are with --raw TYPE --raw-channels N --rate HZ (source.raw,"
                        + " source.raw.channels and source.rate).");
    }
}
