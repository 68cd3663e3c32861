package org.wattledger.database;

import java.util.List;
import org.wattledger.message.Message;

/** A part of the system that can say, without the database's help, what is wrong with it just now. */
public interface Trouble {

    /** Empty when all is well. Each message says what it means for the data, and what to do. */
    List<Message> now();
}
