package org.wattledger.exchange.table;

import org.wattledger.message.Message;

/** The sign between a number's whole part and its fraction. The other one may then group thousands. */
public enum DecimalMark {
    POINT('.'),
    COMMA(',');

    final char sign;

    DecimalMark(char sign) {
        this.sign = sign;
    }

    public Message label() {
        return Message.of("table.decimalMark." + Cells.word(this));
    }
}
