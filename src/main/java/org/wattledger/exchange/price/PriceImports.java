package org.wattledger.exchange.price;

import jakarta.inject.Singleton;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.wattledger.exchange.FileJobs;
import org.wattledger.exchange.Inbox;
import org.wattledger.exchange.price.PriceFile.Quote;
import org.wattledger.exchange.series.SeriesFile;
import org.wattledger.exchange.table.Question;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.Sites;
import org.wattledger.job.Job;

/** Reads an uploaded price file as a job, and hands all of its prices over, or none. */
@Singleton
public final class PriceImports {

    /** Contracts fix their prices years ahead. */
    private static final Duration FURTHEST_AHEAD = Duration.ofDays(10 * 366);

    /** The price series that a file is for. */
    public record Target(long id, Currency currency, Consumer<List<Quote>> store) {}

    /** What was read, per kWh. */
    @Schema(
            name = "PriceImportResult",
            description = "Of an `import` or `import-preview` on a price series. Prices are per kWh")
    public record Result(
            int rows,
            String column,
            Instant from,
            Instant to,
            BigDecimal min,
            BigDecimal max,
            SeriesFile.Interpretation interpretation) {}

    private final FileJobs jobs;
    private final Inbox inbox;
    private final Sites sites;
    private final Clock clock;

    PriceImports(FileJobs jobs, Inbox inbox, Sites sites, Clock clock) {
        this.jobs = jobs;
        this.inbox = inbox;
        this.sites = sites;
        this.clock = clock;
    }

    public Job start(Target target, Map<String, List<String>> answers, FileJobs.Request<Result> request)
            throws IOException {
        String encoding = PriceFile.asEnergy(answers).encoding();
        return jobs.start("price-series/" + target.id(), request, encoding, (tables, progress) -> {
            var setting = new SeriesFile.Setting(zone(answers), clock.instant().plus(FURTHEST_AHEAD), inbox.folder());
            PriceFile file = PriceFile.read(tables, answers, setting, target.currency());
            List<Quote> quotes = file.quotes();
            if (!request.dryRun()) {
                target.store().accept(quotes);
            }
            List<BigDecimal> prices = quotes.stream().map(Quote::price).toList();
            return new Result(
                    quotes.size(),
                    file.column(),
                    quotes.get(0).start(),
                    quotes.get(quotes.size() - 1).end(),
                    Collections.min(prices),
                    Collections.max(prices),
                    file.interpretation());
        });
    }

    /** A series belongs to no site, so the sites' zone is taken only while they all have the same. */
    private ZoneId zone(Map<String, List<String>> answers) {
        List<ZoneId> zones = sites.all().stream().map(Site::timeZone).distinct().toList();
        if (zones.size() != 1 && !answers.containsKey("timeZone")) {
            List<Question.Choice> choices = Stream.concat(zones.stream().map(ZoneId::getId), Stream.of("UTC"))
                    .distinct()
                    .map(Question.Choice::of)
                    .toList();
            throw Question.ask("timeZone", choices, "price.ask.zone");
        }
        return zones.isEmpty() ? ZoneOffset.UTC : zones.get(0);
    }
}
