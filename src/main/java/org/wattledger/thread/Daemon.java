package org.wattledger.thread;

import java.util.concurrent.ThreadFactory;

/** Named threads that do not keep the process from ending. */
public final class Daemon {

    private Daemon() {}

    /** The thread is not started yet. */
    public static Thread of(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }

    public static ThreadFactory factory(String name) {
        return work -> of(name, work);
    }
}
