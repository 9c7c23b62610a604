package pelorus.api.spectra;

import pelorus.api.Settings;
import pelorus.api.source.StreamFormat;

/** The front end's service. Each method throws {@link pelorus.api.BadInputException} if the settings do not fit. */
public interface FrontEndFactory {
    /** Works out the array, the band and the frame, without allocating any workspace. */
    Layout layout(Settings settings, StreamFormat format);

    /** The most that {@link #create} would hold on to, so that too much is refused before it is taken. */
    long memoryBytes(Settings settings, StreamFormat format);

    FrontEnd create(Settings settings, StreamFormat format);
}
