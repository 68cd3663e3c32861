package org.wattledger.billing.document;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.IssuedBill;
import org.wattledger.billing.bill.Bill;
import org.wattledger.billing.bill.Split;
import org.wattledger.billing.bill.Warning;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/**
 * What a file says of a bill.
 *
 * @param issued null for a bill that has only been worked out
 * @param part the one part of the split that it is for, which then sees nothing of the others
 */
public record Statement(
        Bill bill, @Nullable Split split, @Nullable IssuedBill issued, Split.@Nullable Share part) {

    public static Statement of(Bill bill, @Nullable Split split) {
        return new Statement(bill, split, null, null);
    }

    public static Statement of(IssuedBill issued) {
        return new Statement(issued.bill(), issued.split(), issued, null);
    }

    /** For one of the sub-meters; with null, as it is. */
    public Statement forMeter(@Nullable Long meterId) {
        if (meterId == null) {
            return this;
        }
        Split.Share share = parts().stream()
                .filter(one -> meterId.equals(one.meterId()))
                .findFirst()
                .orElseThrow(() -> Refusal.invalid("part", "bill.split.noPart", meterId));
        return new Statement(bill, split, issued, share);
    }

    /** To name the file by. */
    public String title() {
        String name =
                part != null && part.name() != null ? part.name() : bill.meter().name();
        return name + " " + bill.from() + " " + bill.to().minusDays(1);
    }

    List<Split.Share> parts() {
        return part != null ? List.of(part) : split == null ? List.of() : split.parts();
    }

    List<Message> warnings() {
        Stream<Warning> ofParts = split == null ? Stream.empty() : split.warnings().stream();
        return Stream.concat(
                        bill.warnings().stream().map(Warning::message),
                        ofParts.map(warning -> part == null ? warning.message() : toldTo(part, warning)))
                .distinct()
                .toList();
    }

    /** A part is told that others have gaps, since it pays for some of what they leave unmetered, but not who they are. */
    static Message toldTo(Split.Share part, Warning ofSplit) {
        boolean others = ofSplit.code() == Warning.Code.MISSING_DATA
                && !ofSplit.message().arguments().contains(part.name());
        return others ? Message.of("bill.warning.otherSubMeter") : ofSplit.message();
    }

    /** Whether and when it was issued. */
    public Message status(Wording words) {
        if (issued == null) {
            return Message.of(bill.running() ? "bill.status.running" : "bill.status.draft");
        }
        if (issued.withdrawnAt() != null) {
            return Message.of("bill.status.withdrawn", issued.id(), words.moment(issued.withdrawnAt()));
        }
        Message status = Message.of("bill.status.issued", issued.id(), words.moment(issued.issuedAt()));
        return issued.reference() == null ? status : Message.of("bill.status.reference", status, issued.reference());
    }
}
