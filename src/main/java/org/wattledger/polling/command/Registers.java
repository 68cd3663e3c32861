package org.wattledger.polling.command;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.modbus.Failure;
import org.wattledger.modbus.ModbusException;
import org.wattledger.modbus.Request;
import org.wattledger.polling.Contact;
import org.wattledger.polling.Conversation;
import org.wattledger.profile.Block;
import org.wattledger.profile.Write;
import org.wattledger.profile.Writing;

/** Reads and writes one meter's registers. A failure is a {@link Refusal}, and no write is ever sent twice. */
final class Registers {

    /** After these, the meter has certainly not carried out the request. */
    private static final Set<Failure> NOT_DONE = Set.of(Failure.REFUSED, Failure.UNREACHABLE, Failure.NOISE);

    private final Contact contact;
    private final int function;

    Registers(Contact contact, Writing writing) {
        this.contact = contact;
        this.function = writing.function();
    }

    /** Whether any unit replies, if only with a refusal. */
    static boolean answers(Conversation unit, Block block) {
        try {
            unit.read(block);
            return true;
        } catch (ModbusException e) {
            return e.failure().fromUnit();
        }
    }

    static void pause(Duration time) {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Refusal.unavailable("polling.stopped");
        }
    }

    int[] read(Block block) {
        try {
            return patiently(block);
        } catch (ModbusException e) {
            throw Refusal.unavailable(e.reason());
        }
    }

    /** Empty when the meter refuses them. */
    Optional<int[]> find(Block block) {
        try {
            return Optional.of(patiently(block));
        } catch (ModbusException e) {
            if (e.failure() == Failure.REFUSED) {
                return Optional.empty();
            }
            throw Refusal.unavailable(e.reason());
        }
    }

    /** As {@link #find}, but it asks for each block only once. */
    Function<Block, Optional<int[]>> once() {
        Map<Block, Optional<int[]>> held = new HashMap<>();
        return block -> held.computeIfAbsent(block, this::find);
    }

    /** A meter that is storing a setting may miss one request. */
    private int[] patiently(Block block) throws ModbusException {
        try {
            return contact.conversation().read(block);
        } catch (ModbusException e) {
            if (NOT_DONE.contains(e.failure())) {
                throw e;
            }
            return contact.conversation().read(block);
        }
    }

    /** As {@link #write(int, int[], boolean)}, keeping the bits around the field. */
    Optional<Message> write(Write write, boolean secret) {
        Block block = write.block();
        return write(block.address(), write.over(write.partial() ? read(block) : new int[block.count()]), secret);
    }

    /** Fails unless the meter acknowledges. */
    void insist(Write write) {
        write(write, false).ifPresent(doubt -> {
            throw Refusal.unavailable("command.unanswered", doubt);
        });
    }

    /** Empty when the meter acknowledged; otherwise why it is in doubt whether it has carried out the write. */
    Optional<Message> write(int address, int[] words, boolean secret) {
        List<Request> requests = function == 6
                ? IntStream.range(0, words.length)
                        .mapToObj(i -> Request.writeRegister(address + i, words[i]))
                        .toList()
                : List.of(Request.writeRegisters(address, words));
        try {
            for (Request request : requests) {
                contact.conversation().send(secret ? request.concealed() : request);
            }
            return Optional.empty();
        } catch (ModbusException e) {
            if (NOT_DONE.contains(e.failure())) {
                throw Refusal.unavailable(e.reason());
            }
            return Optional.of(e.reason());
        }
    }
}
