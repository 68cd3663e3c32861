package org.wattledger.profile;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A meter that is a table of registers. It refuses whatever is not in the table, and remembers what it was asked. */
final class PaperMeter {

    final Map<Integer, Integer> registers = new HashMap<>();
    final List<Block> requests = new ArrayList<>();
    List<Integer> functions = List.of(3, 4);
    int maxRegisters = 125;
    int tooLongCode = 3;
    int align = 1;
    Predicate<Block> ignores = block -> false;

    /** Hexadecimal words, such as "0003 9210". */
    PaperMeter put(int address, String words) {
        String[] each = words.split("\\s+", -1);
        for (int i = 0; i < each.length; i++) {
            registers.put(address + i, Integer.parseInt(each[i], 16));
        }
        return this;
    }

    PaperMeter zero(int first, int last) {
        IntStream.rangeClosed(first, last).forEach(address -> registers.put(address, 0));
        return this;
    }

    /** One poll; {@link #requests} then holds its requests alone. */
    Poll poll(Acquisition acquisition, Instant time) {
        requests.clear();
        acquisition.start(time);
        for (Block block = acquisition.next(); block != null; block = acquisition.next()) {
            requests.add(block);
            if (ignores.test(block)) {
                acquisition.interrupted();
            } else if (exceptionFor(block) != 0) {
                acquisition.refused(exceptionFor(block));
            } else {
                acquisition.answered(read(block));
            }
        }
        return acquisition.finish();
    }

    String recognise(Recognition recognition) {
        for (Block block = recognition.next(); block != null; block = recognition.next()) {
            if (ignores.test(block)) {
                recognition.interrupted();
            } else if (exceptionFor(block) != 0) {
                recognition.refused(exceptionFor(block));
            } else {
                recognition.answered(read(block));
            }
        }
        return recognition.result().map(Profile::id).orElse("none");
    }

    int exceptionFor(Block block) {
        if (!functions.contains(block.function())) {
            return 1;
        }
        if (block.count() > maxRegisters) {
            return tooLongCode;
        }
        boolean aligned = block.address() % align == 0 && block.count() % align == 0;
        return aligned && IntStream.range(block.address(), block.end()).allMatch(registers::containsKey) ? 0 : 2;
    }

    int[] read(Block block) {
        return IntStream.range(block.address(), block.end()).map(registers::get).toArray();
    }
}
