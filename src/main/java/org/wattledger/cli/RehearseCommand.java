package org.wattledger.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.wattledger.bench.Rehearsal;
import picocli.CommandLine.Command;

/** What {@code bin/wattledger prepare} runs to make the class-data archive. */
@Command(name = "rehearse", hidden = true)
final class RehearseCommand implements Callable<Integer> {

    @Override
    public Integer call() throws IOException {
        return Scratch.run(Rehearsal.class);
    }
}
