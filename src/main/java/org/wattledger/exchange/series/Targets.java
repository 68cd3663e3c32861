package org.wattledger.exchange.series;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.series.Meaning.Flow;
import org.wattledger.exchange.series.Survey.Source;
import org.wattledger.exchange.table.Question;
import org.wattledger.message.Refusal;
import org.wattledger.profile.Quantity;

/** Decides, for one column, which quantity each of its values is and in which unit. */
final class Targets {

    record Target(Quantity quantity, Unit unit) {}

    private final String column;
    private final Set<Source> sources;
    private final Answers answers;
    private final @Nullable Quantity quantity;
    private final @Nullable String unit;
    private final boolean unitOverrules;

    Targets(String column, Set<Source> sources, Answers answers, int field, int fields) {
        this.column = column;
        this.sources = sources;
        this.answers = answers;
        quantity = answers.quantities.size() == fields ? answers.quantities.get(field) : null;
        unit = answers.units.isEmpty() ? null : answers.units.get(answers.units.size() == fields ? field : 0);
        unitOverrules =
                answers.units.size() == fields && !differ(source -> said(source).unit());
        if (quantity == null && !answers.quantities.isEmpty()) {
            throw Refusal.invalid("quantity", "series.perColumn");
        }
    }

    /** Where a column holds several quantities and the user names one, the sources of the others are left out. */
    Map<Source, Target> decide() {
        boolean several = differ(source -> meaning(source).quantity());
        Map<Source, Target> targets = new HashMap<>();
        for (Source source : sources) {
            Meaning meaning = meaning(source);
            if (quantity == null && meaning.flow() == null && source.title().flow() == Flow.EXPORT) {
                throw Answers.ask("quantity", "series.ask.flow");
            }
            if (quantity == null || !several || quantity.equals(meaning.quantity())) {
                targets.put(source, target(quantity == null ? meaning.quantity() : quantity, meaning));
            }
        }
        if (targets.isEmpty() && quantity != null && several) {
            throw Refusal.invalid("quantity", "series.notInFile", quantity.name());
        }
        return targets;
    }

    /** A title decides the direction only by differing from another: alone, “Export” may as well be about the file. */
    private Meaning meaning(Source source) {
        Meaning meaning = said(source);
        boolean byTitles = differ(each -> each.title().flow())
                && !differ(each -> each.heading().flow());
        if (source.row().flow() == null && byTitles && source.title().flow() != null) {
            meaning = meaning.withFlow(source.title().flow());
        }
        Unit given = unit == null ? null : Unit.parse(unit);
        return given != null && (unitOverrules || meaning.unit() == null) ? meaning.withUnit(given) : meaning;
    }

    private Meaning said(Source source) {
        Meaning title = source.title();
        boolean reactive = title.reactive() && differ(each -> each.title().reactive());
        return source.row().or(source.heading()).or(new Meaning(null, null, reactive, title.unit()));
    }

    private Target target(Quantity wanted, Meaning meaning) {
        Unit found = meaning.unit();
        boolean electric = Unit.parse(wanted.unit()) != null;
        if (!electric) {
            if (!wanted.equals(meaning.named())
                    && !wanted.unit().isEmpty()
                    && !wanted.unit().equals(unit)) {
                throw Question.ask("unit", List.of(Question.Choice.of(wanted.unit())), "series.ask.unit", column);
            }
            return new Target(wanted, new Unit(wanted.unit(), 0));
        }
        if (unit != null && Unit.parse(unit) == null) {
            throw Refusal.invalid("unit", "series.choice", unit, String.join(", ", Unit.USUAL));
        }
        if (found == null) {
            throw Answers.ask("unit", "series.ask.unit", column);
        }
        if (answers.kind == Kind.POWER && wanted.name().matches("power\\.[a-z]+")) {
            return target(Quantity.of("energy." + found.measure() + ".import"), meaning);
        }
        boolean feeds = wanted.systemCounter() && wanted.unit().equals(found.base() + "h");
        if (!feeds && !wanted.unit().equals(found.base())) {
            throw Refusal.invalid("unit", "series.unitMismatch", found.symbol(), wanted.name());
        }
        return new Target(wanted, found);
    }

    private boolean differ(Function<Source, @Nullable Object> aspect) {
        return sources.stream().map(aspect).collect(Collectors.toSet()).size() > 1;
    }
}
