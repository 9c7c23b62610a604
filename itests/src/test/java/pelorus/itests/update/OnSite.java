package pelorus.itests.update;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a site of its own, with one gateway that is not yet started. */
abstract class OnSite {
    Site site;
    Jars jars;
    Station roof;

    @BeforeEach
    void openSite(@TempDir Path folder) throws Exception {
        site = new Site(folder);
        jars = site.jars;
        roof = site.station("roof");
    }

    @AfterEach
    void closeSite() throws Exception {
        if (site != null) {
            site.close();
        }
    }
}
