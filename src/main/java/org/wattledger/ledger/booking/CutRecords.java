package org.wattledger.ledger.booking;

import java.util.ArrayList;
import java.util.List;

/** Log records within which a gap begins or ends. What the counter saw of such a record is not the gap's. */
final class CutRecords {

    private CutRecords() {}

    /** The log, with the part of each record that lies in a gap holding what the legs beside it have left over. */
    static Shape settle(Shape log, Shape power, List<Leg> legs) {
        Shape evidence = log.over(power);
        List<Stretch> rests = new ArrayList<>();
        for (Stretch logged : log.touching(Booking.ALWAYS.start(), Booking.ALWAYS.end())) {
            List<Stretch> parts = watchedParts(logged, legs, evidence);
            Shape counted = new Shape(parts);
            double rest = Math.max(0, logged.amount() - counted.amount(logged.start(), logged.end()));
            long unwatched = logged.length() - counted.coveredMillis(logged.start(), logged.end());
            if (!parts.isEmpty()) {
                counted.holes(logged.start(), logged.end())
                        .forEach(
                                gap -> rests.add(new Stretch(gap.start(), gap.end(), rest * gap.length() / unwatched)));
            }
        }
        return new Shape(rests).over(log);
    }

    private static List<Stretch> watchedParts(Stretch logged, List<Leg> legs, Shape evidence) {
        List<Stretch> parts = new ArrayList<>();
        int first = Search.first(legs, Leg::end, logged.start() + 1);
        for (Leg leg : legs.subList(first, Math.max(first, Search.first(legs, Leg::start, logged.end())))) {
            if (leg.watched() && leg.length() > 0) {
                long from = Math.max(leg.start(), logged.start());
                long to = Math.min(leg.end(), logged.end());
                parts.add(new Stretch(from, to, Apportioning.share(leg, from, to, evidence)));
            }
        }
        return parts;
    }
}
