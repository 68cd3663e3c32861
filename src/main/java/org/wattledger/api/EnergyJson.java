package org.wattledger.api;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wattledger.ledger.slot.Energy;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.message.Word;

/** Writes intervals as the general serialiser would, but several times as fast: a year has 35,040 of them. */
final class EnergyJson extends JsonSerializer<List<Energy>> {

    private static final int SECONDS_PER_DAY = 86_400;

    /** The part of a time after its date, by quarter-hour. */
    private static final List<String> TIMES_OF_DAY = IntStream.range(0, Slots.PER_DAY)
            .mapToObj(slot -> String.format(Locale.ROOT, "T%02d:%02d:00Z", slot / 4, slot % 4 * 15))
            .toList();

    private static final Map<Quality, String> QUALITIES =
            Stream.of(Quality.values()).collect(Collectors.toMap(quality -> quality, Word::of));

    /** Formats the starts of slots, and each date only once. */
    private static final class Times {
        private long day = Long.MIN_VALUE;
        private String date = "";

        String text(Instant time) {
            long seconds = time.getEpochSecond();
            if (Math.floorDiv(seconds, SECONDS_PER_DAY) != day) {
                day = Math.floorDiv(seconds, SECONDS_PER_DAY);
                date = LocalDate.ofEpochDay(day).toString();
            }
            return date + TIMES_OF_DAY.get(Math.floorMod(seconds, SECONDS_PER_DAY) * 1000 / Slots.MILLIS);
        }
    }

    @Override
    public void serialize(List<Energy> items, JsonGenerator json, SerializerProvider provider) throws IOException {
        Times times = new Times();
        json.writeStartArray();
        for (Energy item : items) {
            json.writeStartObject();
            json.writeStringField("start", times.text(item.start()));
            json.writeStringField("end", times.text(item.end()));
            json.writeNumberField("value", item.value());
            json.writeStringField("quality", QUALITIES.get(item.quality()));
            json.writeNumberField("coverage", item.coverage());
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
