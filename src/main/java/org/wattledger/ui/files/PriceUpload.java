package org.wattledger.ui.files;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.billing.PriceSeries;
import org.wattledger.billing.Prices;
import org.wattledger.exchange.FileJobs.Request;
import org.wattledger.exchange.Inbox;
import org.wattledger.exchange.price.PriceFile;
import org.wattledger.exchange.price.PriceImports;
import org.wattledger.exchange.price.PriceImports.Result;
import org.wattledger.exchange.price.PriceUnit;
import org.wattledger.exchange.series.Answers;
import org.wattledger.exchange.table.Encoding;
import org.wattledger.exchange.table.Question.Choice;
import org.wattledger.job.Job;
import org.wattledger.job.Jobs;
import org.wattledger.ui.part.Facts;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Times;

/** The file wizard for a price series. */
@Singleton
public final class PriceUpload {

    private final PriceImports imports;
    private final Prices prices;
    private final Inbox inbox;
    private final Jobs jobs;

    PriceUpload(PriceImports imports, Prices prices, Inbox inbox, Jobs jobs) {
        this.imports = imports;
        this.prices = prices;
        this.inbox = inbox;
        this.jobs = jobs;
    }

    public Component of(PriceSeries series, Runnable afterImport) {
        return new FileWizard<>(inbox, jobs, Role.MANAGER, new Steps(series, afterImport));
    }

    private final class Steps implements FileWizard.Subject<Result> {

        private final PriceSeries series;
        private final Runnable afterImport;

        Steps(PriceSeries series, Runnable afterImport) {
            this.series = series;
            this.afterImport = afterImport;
        }

        @Override
        public Job start(Map<String, List<String>> answers, Request<Result> request) throws IOException {
            Consumer<List<PriceFile.Quote>> store = quotes -> prices.store(
                    series.id(),
                    quotes.stream()
                            .map(one -> new Prices.Price(one.start(), one.end(), one.price()))
                            .toList());
            return imports.start(new PriceImports.Target(series.id(), series.currency(), store), answers, request);
        }

        @Override
        public Map<String, List<Choice>> choices(@Nullable Result preview) {
            Map<String, List<Choice>> choices = new LinkedHashMap<>();
            PriceFile.FIELDS.forEach(field -> choices.put(field, Answers.choices(field)));
            choices.putAll(Map.of(
                    "unit", PriceUnit.choices(), "timeZone", HistorySubject.ZONES, "encoding", Encoding.CHOICES));
            choices.putAll(preview == null ? Map.of() : preview.interpretation().choices());
            return choices;
        }

        @Override
        public Component preview(Result preview) {
            ZoneId zone = ZoneId.of(preview.interpretation().timeZone());
            Div shown = Layouts.stack(new Facts()
                    .with(say("tariffs.series.column"), preview.column())
                    .with(say("tariffs.series.count"), Numbers.count(preview.rows()))
                    .with(
                            say("tariffs.series.covers"),
                            Times.span(preview.from().atZone(zone), preview.to().atZone(zone)))
                    .with(say("files.field.timeZone"), zone.getId())
                    .with(
                            say("tariffs.series.range"),
                            say(
                                    "tariffs.series.fromTo",
                                    Numbers.exact(preview.min()),
                                    Numbers.exact(preview.max()),
                                    series.currency())));
            preview.interpretation().notes().forEach(note -> shown.add(Layouts.note(say(note))));
            return shown;
        }

        @Override
        public boolean changes(Result preview) {
            return true;
        }

        @Override
        public String done(Result result) {
            afterImport.run();
            return say("files.imported", Numbers.count(result.rows()));
        }
    }
}
