package org.wattledger.readings;

import java.util.List;
import org.wattledger.inventory.Meter;
import org.wattledger.profile.Quantity;

/** A bean that knows which stored values are wrong, so that {@link History} leaves them out. */
public interface Strays {

    /** At least those that touch the span. They do not overlap. */
    List<Span> of(Meter meter, Quantity quantity, Span span);
}
