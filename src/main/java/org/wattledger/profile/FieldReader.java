package org.wattledger.profile;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads where a number is and how it is coded. */
final class FieldReader {

    static final List<String> CODING_KEYS =
            List.of("type", "wordOrder", "byteOrder", "negative", "bits", "notAvailable", "map", "transform", "scale");

    private static final List<String> TYPES =
            List.of("u16", "s16", "u32", "s32", "u48", "s48", "u64", "s64", "f32", "f64");

    private final Node modbus;
    private final Dialect dialect;

    /** The {@code modbus} section gives the defaults for word and byte order. */
    FieldReader(Node modbus, Dialect dialect) {
        this.modbus = modbus;
        this.dialect = dialect;
        lowFirst(modbus, "wordOrder");
        lowFirst(modbus, "byteOrder");
    }

    /** The keys of a field, and some more. */
    static List<String> keysAnd(String... more) {
        return Stream.of(List.of("at", "function"), CODING_KEYS, List.of(more))
                .flatMap(List::stream)
                .toList();
    }

    Field field(Node node) {
        Coding coding = coding(node);
        return new Field(block(node, 0, coding.words()), coding);
    }

    /** The registers that start {@code offset} after the node's address. */
    Block block(Node node, int offset, int count) {
        int function = node.find("function").map(value -> value.integer(3, 4)).orElse(dialect.function());
        Block block = new Block(function, node.get("at").integer(0, Block.ADDRESSES - 1) + offset, count);
        if (dialect.aligned(block).end() > Block.ADDRESSES) {
            throw node.mistake("yaml.pastTheEnd");
        }
        if (dialect.limits().values().stream()
                .anyMatch(limit -> limit < dialect.aligned(block).count())) {
            throw node.mistake("yaml.tooWide", dialect.aligned(block).count());
        }
        return block;
    }

    /** Without a type, a field that names its bits is one unsigned register. */
    Coding coding(Node node) {
        boolean bitwise = node.find("bits").isPresent() || node.find("flags").isPresent();
        return coding(
                node,
                bitwise && node.find("type").isEmpty()
                        ? "u16"
                        : node.get("type").oneOf(TYPES));
    }

    Coding coding(Node node, String type) {
        int width = Integer.parseInt(type.substring(1));
        Coding.Kind kind = kind(node, type);
        int[] bits = node.find("bits").map(span -> span.span(0, width - 1)).orElse(new int[] {0, width - 1});
        int bitCount = bits[1] - bits[0] + 1;
        if (kind == Coding.Kind.FLOAT && bitCount < width) {
            throw node.get("bits").mistake("yaml.notForType", "bits", type);
        }
        NavigableMap<BigDecimal, BigDecimal> map = new TreeMap<>();
        node.mapAt("map").forEach((raw, meaning) -> map.put(meaning.as(raw).number(), meaning.number()));
        Node scale = node.find("scale").orElse(node.as("1"));
        String[] fraction = scale.text().split("/", 2);
        if (scale.as(fraction[0]).number().signum() == 0) {
            throw scale.mistake("yaml.zeroScale");
        }
        return new Coding(
                kind,
                width / 16,
                lowFirst(node, "wordOrder"),
                lowFirst(node, "byteOrder"),
                bits[0],
                bitCount,
                notAvailable(node, kind, bitCount),
                map,
                node.find("transform")
                        .map(word -> word.oneOf(Coding.Transform.values()))
                        .orElse(Coding.Transform.NONE),
                scale.as(fraction[0]).number(),
                fraction.length == 1 ? 1 : scale.as(fraction[1]).integer(1, Integer.MAX_VALUE));
    }

    private static Coding.Kind kind(Node node, String type) {
        if (type.startsWith("s")) {
            return node.find("negative")
                    .map(word -> word.oneOf(
                            new Coding.Kind[] {Coding.Kind.TWOS_COMPLEMENT, Coding.Kind.SIGN_BIT, Coding.Kind.EITHER}))
                    .orElse(Coding.Kind.TWOS_COMPLEMENT);
        }
        if (node.find("negative").isPresent()) {
            throw node.get("negative").mistake("yaml.notForType", "negative", type);
        }
        return type.startsWith("f") ? Coding.Kind.FLOAT : Coding.Kind.UNSIGNED;
    }

    private boolean lowFirst(Node node, String key) {
        return node.find(key)
                .or(() -> modbus.find(key))
                .map(order -> order.oneOf(List.of("high-first", "low-first")).equals("low-first"))
                .orElse(false);
    }

    private static Set<Long> notAvailable(Node node, Coding.Kind kind, int bits) {
        long mask = -1L >>> (Long.SIZE - bits);
        Set<Long> patterns = new HashSet<>();
        for (Node code : node.listAt("notAvailable")) {
            if (code.text().equals("max")) {
                patterns.add(kind == Coding.Kind.UNSIGNED ? mask : mask >>> 1);
            } else if (kind == Coding.Kind.FLOAT && !code.text().startsWith("0x")) {
                BigDecimal number = code.number();
                patterns.add(
                        bits == Long.SIZE
                                ? Double.doubleToLongBits(number.doubleValue())
                                : Float.floatToIntBits(number.floatValue()) & mask);
            } else if (code.number().scale() > 0 || code.number().toBigInteger().bitLength() > bits) {
                throw code.mistake("yaml.code", code.text(), bits);
            } else {
                patterns.add(code.number().longValue() & mask);
            }
        }
        return Set.copyOf(patterns);
    }
}
