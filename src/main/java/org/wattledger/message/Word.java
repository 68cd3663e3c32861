package org.wattledger.message;

import java.util.Locale;

/** A constant as the API, files, addresses and the command line spell it: {@code RTU_OVER_TCP} is {@code rtu-over-tcp}. */
public final class Word {

    private Word() {}

    public static String of(Enum<?> constant) {
        return of(constant.name());
    }

    public static String of(String constant) {
        return constant.toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
