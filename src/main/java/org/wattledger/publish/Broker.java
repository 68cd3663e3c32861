package org.wattledger.publish;

import org.jspecify.annotations.Nullable;

/** The MQTT settings, checked. */
record Broker(
        String host,
        int port,
        boolean tls,
        @Nullable String username,
        @Nullable String password,
        String topicPrefix,
        boolean discovery,
        String discoveryPrefix,
        int intervalSeconds,
        @Nullable Long siteId) {

    String statusTopic() {
        return topicPrefix + "/status";
    }

    String stateTopic(long meterId) {
        return topicPrefix + "/meters/" + meterId + "/state";
    }

    boolean sameServer(Broker other) {
        return host.equals(other.host) && port == other.port;
    }

    /** Without the password. */
    BrokerDraft draft() {
        BrokerDraft draft = new BrokerDraft();
        draft.host = host;
        draft.port = port;
        draft.tls = tls;
        draft.username = username;
        draft.topicPrefix = topicPrefix;
        draft.discovery = discovery;
        draft.discoveryPrefix = discoveryPrefix;
        draft.intervalSeconds = intervalSeconds;
        draft.siteId = siteId;
        return draft;
    }

    /** Without the password. */
    @Override
    public String toString() {
        return host + ":" + port;
    }
}
