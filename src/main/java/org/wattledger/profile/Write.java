package org.wattledger.profile;

import java.math.BigDecimal;
import java.util.Arrays;

/**
 * A number to be put in a meter.
 *
 * @param keep the bits of each register, outside the field, that stay as they are; the others are written as 0
 * @param when the meters that take it
 */
public record Write(Field field, BigDecimal value, int keep, Condition when) {

    static final int KEEP_ALL = 0xFFFF;

    public Block block() {
        return field.at();
    }

    /** Whether {@link #over} needs what the registers hold now. */
    public boolean partial() {
        return keep != 0 && field.coding().bits() < 16 * field.coding().words();
    }

    /** The registers to send in place of the given ones. */
    public int[] over(int[] present) {
        return put(Arrays.stream(present).map(word -> word & keep).toArray());
    }

    public boolean heldBy(int[] registers) {
        return Arrays.equals(put(registers.clone()), registers);
    }

    /** Whether the field has room for the value, and keeps it exactly unless it is a float. */
    boolean fits() {
        BigDecimal kept = field.coding().decode(over(new int[block().count()]), 0);
        return kept != null && (field.coding().kind() == Coding.Kind.FLOAT || kept.compareTo(value) == 0);
    }

    private int[] put(int[] registers) {
        field.coding().write(field.coding().pattern(value.doubleValue()), registers, 0);
        return registers;
    }
}
