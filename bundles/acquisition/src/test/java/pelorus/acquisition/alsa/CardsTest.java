package pelorus.acquisition.alsa;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import pelorus.acquisition.alsa.Cards.Card;

class CardsTest {
    private static final Map<String, String> ANSWERS = Map.of(
            "--list-devices", """
            **** List of CAPTURE Hardware Devices ****
            card 1: Array [Mic Array [v2]], device 0: USB Audio [USB Audio]
              Subdevices: 1/1
            card 2: Busy [Other], device 3: Line In []
            """,
            "--list-pcms", """
            null
                Discard all samples (playback) or generate zero samples (capture)
            plughw:CARD=Array,DEV=0
                Mic Array, USB Audio
            """,
            "--device=hw:CARD=Array,DEV=0", """
            FORMAT:  S16_LE S24_3LE MU_LAW
            SUBFORMAT:  STD
            CHANNELS: 6
            RATE: [16000 48000]
            arecord: set_params:1352: Sample format non available
            """,
            "--device=hw:CARD=Busy,DEV=3", "arecord: main:831: audio open error: Device or resource busy\n");

    @Test
    void cardsAreListedByLastingNamesWithWhatTheyOfferOrWhyNot() throws IOException {
        Card.Offer offer = new Card.Offer(6, 6, 16_000, 48_000, List.of("ri16_le", "ri24_le"));

        assertThat(Cards.list(arguments -> ANSWERS.get(arguments[0])))
                .containsExactly(
                        new Card(
                                "hw:CARD=Array,DEV=0",
                                "Mic Array [v2], USB Audio",
                                Optional.of(offer),
                                Optional.empty()),
                        new Card(
                                "hw:CARD=Busy,DEV=3",
                                "Other, Line In",
                                Optional.empty(),
                                Optional.of("Device or resource busy")));
    }
}
