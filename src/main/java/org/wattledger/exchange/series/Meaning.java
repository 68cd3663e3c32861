package org.wattledger.exchange.series;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.table.Cells;
import org.wattledger.exchange.table.Row;
import org.wattledger.message.Word;
import org.wattledger.profile.Quantity;

/**
 * What a heading, a title or a cell says about the numbers that it stands for.
 *
 * @param named the quantity, when it is called by its name, as Wattledger's own exports do
 */
record Meaning(
        @Nullable Quantity named,
        @Nullable Flow flow,
        boolean reactive,
        @Nullable Unit unit) {

    static final Meaning NONE = new Meaning(null, null, false, null);

    enum Flow {
        IMPORT,
        EXPORT
    }

    static Meaning of(String text) {
        Quantity named = Quantity.parse(Cells.folded(text).replaceAll(" ?\\(.*\\)$", ""))
                .filter(quantity -> quantity.name().contains(".") || exact(text, quantity))
                .orElse(null);
        return new Meaning(named, flow(text), Words.REACTIVE.in(text), Unit.find(text));
    }

    /** A cell that tells rows apart may also call export what was generated. */
    static Meaning ofCell(String text) {
        Meaning meaning = of(text);
        return meaning.flow == null && Words.GENERATION.in(text)
                ? new Meaning(null, Flow.EXPORT, meaning.reactive, meaning.unit)
                : meaning;
    }

    /** Where titles differ, the later one holds. */
    static Meaning ofTitles(List<String> titles) {
        Meaning all = NONE;
        for (String title : titles) {
            Meaning one = of(title);
            boolean aboutFile = one.flow == Flow.EXPORT
                    && title.toLowerCase(Locale.ROOT).contains("export")
                    && (Words.REPORT.in(title) || title.matches("(?is).*export(ed)?\\W+\\d.*|.*exported ?:.*"));
            // A power in a title is more often that of the contract.
            boolean unitHolds = one.unit != null && (one.unit.energy() || Words.UNIT.in(title));
            all = new Meaning(null, aboutFile ? null : one.flow, one.reactive, unitHolds ? one.unit : null).or(all);
        }
        return all;
    }

    static String text(Row title) {
        return String.join(" ", title.cells());
    }

    /** The plain word “current” heads columns of many kinds. */
    private static boolean exact(String text, Quantity quantity) {
        return text.equals(quantity.name() + (quantity.unit().isEmpty() ? "" : " (" + quantity.unit() + ")"));
    }

    private static @Nullable Flow flow(String text) {
        boolean in = Words.IMPORT.in(text);
        boolean out = Words.EXPORT.in(text);
        if (Words.INDUCTIVE.in(text) != Words.CAPACITIVE.in(text) && !out) {
            // While active energy is drawn, a capacitive load exports reactive energy.
            return Words.INDUCTIVE.in(text) ? Flow.IMPORT : Flow.EXPORT;
        }
        return in == out ? null : in ? Flow.IMPORT : Flow.EXPORT;
    }

    /** This, and from the other what this leaves open. */
    Meaning or(Meaning other) {
        return new Meaning(
                named != null ? named : other.named,
                flow != null ? flow : other.flow,
                reactive || other.reactive,
                unit != null ? unit : other.unit);
    }

    Meaning withFlow(@Nullable Flow other) {
        return new Meaning(named, other, reactive, unit);
    }

    Meaning withUnit(@Nullable Unit other) {
        return new Meaning(named, flow, reactive, other);
    }

    /** Active import, unless something says otherwise. */
    Quantity quantity() {
        if (named != null) {
            return named;
        }
        String measure = unit != null ? unit.measure() : reactive ? "reactive" : "active";
        return Quantity.of("energy." + measure + "." + Word.of(Objects.requireNonNullElse(flow, Flow.IMPORT)));
    }
}
