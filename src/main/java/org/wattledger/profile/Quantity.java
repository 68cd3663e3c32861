package org.wattledger.profile;

/** A name from the one vocabulary that every make of meter shares, such as {@code voltage.l1}. */
public record Quantity(String name) implements Comparable<Quantity> {

    public static Quantity of(String name) {
        return new Quantity(name);
    }

    @Override
    public int compareTo(Quantity other) {
        return name.compareTo(other.name);
    }
}
