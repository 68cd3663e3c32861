package org.wattledger.exchange.table;

import java.util.List;
import java.util.stream.Stream;
import org.wattledger.message.Message;
import org.wattledger.message.Word;

/** The sign between a number's whole part and its fraction. The other one may then group thousands. */
public enum DecimalMark {
    POINT('.'),
    COMMA(',');

    final char sign;

    DecimalMark(char sign) {
        this.sign = sign;
    }

    public static List<Question.Choice> choices() {
        return Stream.of(values())
                .map(mark -> new Question.Choice(Word.of(mark), mark.label()))
                .toList();
    }

    public Message label() {
        return Message.of("table.decimalMark." + Word.of(this));
    }
}
