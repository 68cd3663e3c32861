package org.wattledger.ui.files;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import java.io.IOException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.FileJobs.Request;
import org.wattledger.exchange.history.ImportResult;
import org.wattledger.exchange.history.Imports;
import org.wattledger.exchange.series.Answers;
import org.wattledger.exchange.table.Encoding;
import org.wattledger.exchange.table.Question.Choice;
import org.wattledger.inventory.Meter;
import org.wattledger.job.Job;
import org.wattledger.ui.text.Numbers;

/** The wizard's steps for a meter's history. */
record HistorySubject(Imports imports, Meter meter, ZoneId zone, Runnable afterImport)
        implements FileWizard.Subject<ImportResult> {

    static final List<Choice> ZONES = Stream.of(
                    Stream.of("UTC"),
                    IntStream.rangeClosed(-12, 14)
                            .filter(hours -> hours != 0)
                            .mapToObj(hours -> ZoneOffset.ofHours(hours).getId()),
                    ZoneId.getAvailableZoneIds().stream()
                            .filter(id -> id.matches("(?!Etc|SystemV).*/.*"))
                            .sorted())
            .flatMap(ids -> ids)
            .map(Choice::of)
            .toList();

    @Override
    public Job start(Map<String, List<String>> answers, Request<ImportResult> request) throws IOException {
        return imports.start(meter.id(), new Answers(answers), request);
    }

    @Override
    public Map<String, List<Choice>> choices(@Nullable ImportResult preview) {
        Map<String, List<Choice>> choices = new LinkedHashMap<>();
        Answers.FIELDS.forEach(field -> choices.put(field, Answers.choices(field)));
        choices.put("timeZone", ZONES);
        choices.put("encoding", Encoding.CHOICES);
        if (preview != null) {
            choices.putAll(preview.interpretation().choices());
        }
        return choices;
    }

    @Override
    public Component preview(ImportResult preview) {
        return new HistoryPreview(preview, zone);
    }

    @Override
    public boolean changes(ImportResult preview) {
        return preview.changes();
    }

    @Override
    public String done(ImportResult result) {
        afterImport.run();
        return result.changes() ? say("files.imported", Numbers.count(result.rows())) : say("files.noChange");
    }
}
