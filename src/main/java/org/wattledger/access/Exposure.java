package org.wattledger.access;

import io.netty.util.NetUtil;
import io.quarkus.arc.Unremovable;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Refusal;

/** How people reach the server: at which address, and through which reverse proxies. */
public final class Exposure {

    public static final String FORWARDED_FOR = "X-Forwarded-For";

    static final String PUBLIC_URL = "WATTLEDGER_PUBLIC_URL";

    private static final String PROXIES = "WATTLEDGER_TRUSTED_PROXIES";

    private final @Nullable URI publicUrl;
    private final List<Network> proxies;

    /** Refuses a bad variable. */
    public Exposure(Map<String, String> environment) {
        Variables variables = new Variables(environment);
        publicUrl = variables
                .url(PUBLIC_URL)
                .map(url -> URI.create(url.toString().replaceFirst("/$", "")))
                .orElse(null);
        if (publicUrl != null && !publicUrl.getPath().isEmpty()) {
            throw Refusal.invalid(PUBLIC_URL, "security.url.path");
        }
        proxies = variables.list(PROXIES).stream()
                .map(text -> Network.parse(text).orElseThrow(() -> Refusal.invalid(PROXIES, "security.network", text)))
                .toList();
    }

    /** Refuses a bad variable of these or of single sign-on, so that it can be named before anything starts. */
    public static void check(Map<String, String> environment) {
        OidcSettings.read(environment, new Exposure(environment));
    }

    /** Without a path. */
    public Optional<URI> publicUrl() {
        return Optional.ofNullable(publicUrl);
    }

    public boolean trusts(String address) {
        return proxies.stream().anyMatch(network -> network.contains(address));
    }

    /**
     * The client's IP address. Each proxy adds its own peer to the end of {@code X-Forwarded-For}, so that is read from
     * the end, and only as far as trusted proxies wrote it. What comes before may be the client's invention.
     */
    public String client(String peer, List<String> forwardedFor) {
        String[] hops = String.join(",", forwardedFor).split(",", -1);
        String client = peer;
        for (int i = hops.length - 1; i >= 0 && trusts(client); i--) {
            String withoutPort = hops[i].strip().replaceFirst("^\\[(.*)](?::\\d+)?$|^([\\d.]+):\\d+$", "$1$2");
            byte[] address = NetUtil.createByteArrayFromIpAddressString(withoutPort);
            if (address == null) {
                break;
            }
            client = NetUtil.bytesToIpAddress(address);
        }
        return client;
    }

    /** The one that this process's environment describes. */
    static final class OfProcess {

        @Produces
        @Singleton
        @Unremovable
        Exposure exposure() {
            return new Exposure(System.getenv());
        }
    }
}
