package pelorus.acquisition.live;

import java.io.IOException;
import org.osgi.service.component.annotations.Component;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.api.source.SourceFactory;

/** {@code source.type = tcp}: samples from a server, such as GNU Radio's TCP sink. */
@Component
public final class TcpSourceFactory implements SourceFactory {
    @Override
    public String type() {
        return "tcp";
    }

    @Override
    public SampleSource open(Settings settings, String bookmark) throws IOException {
        String cure = "Check source.url, and that the sender is listening there.";
        return FeedSource.open(TcpFeed.of(settings, TcpFeed.NO_PORT, cure), settings);
    }
}
