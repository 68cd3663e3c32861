package org.wattledger.access;

import io.netty.util.NetUtil;
import java.math.BigInteger;
import java.util.Optional;

/** A range of IP addresses. Nothing here looks a name up. */
record Network(int bits, int prefixBits, BigInteger prefix) {

    /** From {@code 10.0.0.0/8}, {@code fd00::/8} or one address. */
    static Optional<Network> parse(String text) {
        String[] parts = text.split("/", 2);
        byte[] address = NetUtil.createByteArrayFromIpAddressString(parts[0]);
        if (address == null || (parts.length == 2 && !parts[1].matches("\\d{1,3}"))) {
            return Optional.empty();
        }
        int bits = address.length * Byte.SIZE;
        int prefixBits = parts.length == 2 ? Integer.parseInt(parts[1]) : bits;
        return prefixBits > bits
                ? Optional.empty()
                : Optional.of(new Network(bits, prefixBits, new BigInteger(1, address).shiftRight(bits - prefixBits)));
    }

    boolean contains(String address) {
        return parse(address + "/" + prefixBits).filter(this::equals).isPresent();
    }
}
