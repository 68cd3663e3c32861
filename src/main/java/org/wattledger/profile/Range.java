package org.wattledger.profile;

import java.math.BigDecimal;

/** Numbers from {@code min} to {@code max}, both included. */
record Range(BigDecimal min, BigDecimal max) {

    boolean contains(BigDecimal number) {
        return number.compareTo(min) >= 0 && number.compareTo(max) <= 0;
    }
}
