package pelorus.cli.array;

import static pelorus.protocol.messages.JsonFields.writeIfPresent;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import pelorus.acquisition.alsa.Cards;
import pelorus.acquisition.alsa.Cards.Card;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.cli.options.Subcommand;
import pelorus.support.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Lists the sound cards under the keys that select them. */
@Command(
        description = "List the sound cards that can record, with the settings that each accepts.",
        footer = {
            "%nExample:",
            "  pelorus cards",
            "  pelorus run --set source.type=sound --set source.device=hw:CARD=Array,DEV=0 \\",
            "      --set source.raw.channels=4 --set source.rate=16000 --set array.spacing=0.05"
        })
public final class CardsCommand extends Subcommand {
    @Option(names = "--json", description = "One JSON object a line.")
    private boolean asJson;

    @Override
    protected void run() throws IOException {
        List<Card> cards = Cards.list();
        for (Card card : cards) {
            out().println(asJson ? Json.text(json -> write(card, json)) : describe(card));
        }
        if (cards.isEmpty()) {
            err().println(
                            "No sound card can record. Check that it is plugged in, and that this user is in the audio group.");
        }
    }

    private static String describe(Card card) {
        String offered = card.offer()
                .map(offer -> line(
                                "source.raw.channels",
                                range(offer.minChannels(), Math.min(offer.maxChannels(), SourceKeys.MAX_CHANNELS)))
                        + line("source.rate", range(offer.minRateHz(), offer.maxRateHz()))
                        + line("source.raw", String.join(", ", offer.types())))
                .orElseGet(() -> line("cannot be opened", card.problem().orElse("")));
        return (card.description().isEmpty() ? card.device() : card.description()) + "\n"
                + line("source.device", card.device()) + offered;
    }

    private static String line(String key, String value) {
        return "  %-20s %s\n".formatted(key, value);
    }

    private static String range(long least, long most) {
        return least == most ? Long.toString(least) : least + " to " + most;
    }

    private static void write(Card card, JsonGenerator json) throws IOException {
        json.writeStringField("device", card.device());
        json.writeStringField("description", card.description());
        writeIfPresent(json, "problem", card.problem());
        if (card.offer().isPresent()) {
            Card.Offer offer = card.offer().get();
            json.writeNumberField("min_channels", offer.minChannels());
            json.writeNumberField("max_channels", offer.maxChannels());
            json.writeNumberField("min_rate", offer.minRateHz());
            json.writeNumberField("max_rate", offer.maxRateHz());
            Json.writeTexts(json, "types", offer.types());
        }
    }
}
