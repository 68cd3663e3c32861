package org.wattledger.ui.overview;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import org.wattledger.inventory.Site;
import org.wattledger.overview.Findings;
import org.wattledger.overview.finding.Finding;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Disclosure;
import org.wattledger.ui.part.Later;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.text.Times;

/** “Worth a look”. It goes through a year of bills, so it is filled in after the rest of the page. */
@Singleton
final class FindingsCard {

    private static final int SHOWN_AT_ONCE = 4;

    private final Findings findings;

    FindingsCard(Findings findings) {
        this.findings = findings;
    }

    Card of(Site site) {
        return new Card(
                say("overview.findings"),
                new Later<>(
                        say("overview.findings.working"),
                        () -> findings.of(site),
                        review -> list(review, site.timeZone())));
    }

    private static Component list(Findings.Review review, ZoneId zone) {
        List<Finding> all = review.findings();
        if (all.isEmpty()) {
            return Layouts.note(
                    review.usableMonths() == 0
                            ? say("overview.findings.tooLittle")
                            : say("overview.findings.none", BigDecimal.valueOf(review.usableMonths())));
        }
        int shown = Math.min(SHOWN_AT_ONCE, all.size());
        Div list = Layouts.stack(tiles(all.subList(0, shown), zone));
        if (all.size() > shown) {
            list.add(new Disclosure(
                    say("overview.more", BigDecimal.valueOf(all.size() - (long) shown)),
                    () -> tiles(all.subList(shown, all.size()), zone)));
        }
        return list;
    }

    private static Div tiles(List<Finding> some, ZoneId zone) {
        return Layouts.styled(
                "findings", some.stream().map(finding -> tile(finding, zone)).toArray(Component[]::new));
    }

    private static Div tile(Finding finding, ZoneId zone) {
        Instant time = finding.time();
        String when = time == null ? Times.pattern("LLLL yyyy", finding.month()) : Times.moment(time.atZone(zone));
        return Layouts.styled(
                "finding",
                new H3(say(finding.title())),
                cost(finding),
                new Div(new Paragraph(say(finding.advice())), Layouts.note(finding.meterName() + " · " + when)),
                new Div(
                        new Anchor(finding.evidence().substring(1), say("overview.findings.evidence")),
                        new Disclosure(say("overview.findings.method"), () -> Layouts.note(say(finding.method())))));
    }

    private static Div cost(Finding finding) {
        BigDecimal cost = finding.yearlyCost();
        Currency currency = finding.currency();
        if (cost == null || currency == null) {
            return new Div(Layouts.note(say("overview.findings.unpriced")));
        }
        Span amount = new Span(Marks.about(cost, currency));
        amount.addClassName("value");
        amount.setClassName("stale", finding.extrapolated());
        return Layouts.styled(
                "yearly",
                amount,
                Layouts.note(
                        finding.extrapolated()
                                ? say("overview.findings.extrapolated", BigDecimal.valueOf(finding.months()))
                                : say("overview.findings.yearly")));
    }
}
