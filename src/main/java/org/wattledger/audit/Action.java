package org.wattledger.audit;

import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.wattledger.message.Message;
import org.wattledger.message.Word;

/** What was done. The names are stored, so none may change. */
@Schema(name = "AuditAction")
public enum Action {
    CREATE,
    UPDATE,
    DELETE,
    IMPORT,
    UNDO,
    /** Of a meter's history. */
    CORRECT,
    REVIEW,
    ISSUE,
    WITHDRAW,
    ACKNOWLEDGE,
    SHELVE,
    UNSHELVE,
    SEND,
    CANCEL,
    /** Recorded before anything is written to a meter. One of the next two follows, unless the server is killed. */
    COMMAND,
    COMMAND_DONE,
    COMMAND_FAILED,
    RESTORE;

    public Message label() {
        return Message.of("audit.action." + Word.of(this));
    }
}
