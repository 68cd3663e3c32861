package org.wattledger.polling.command;

import java.util.Set;
import org.wattledger.inventory.Meter;
import org.wattledger.job.Progress;
import org.wattledger.profile.Effect;

/** Every bean of this type has its say before a command writes to a meter. */
public interface CommandGuard {

    /**
     * Runs in the command's job while the meter is still polled, once for each meter that the command reaches, and not
     * at all when there is nothing to write. It may talk to the meter and take its time, but must not wait for another
     * job on the same meter. A {@link Refusal} from it ends the command with nothing written.
     */
    void beforeWriting(Meter meter, Set<Effect> effects, Progress progress);
}
