package org.wattledger.ui;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;

/** The files that {@code frontend/build.mjs} makes. */
public final class Assets {

    public static final String LOGO = "icons/wattledger.svg";

    private static final Map<String, String> ADDRESSES = new ConcurrentHashMap<>();

    private Assets() {}

    /** The address changes with the file's content, so that no browser keeps an old one after an upgrade. */
    public static String address(String path) {
        return ADDRESSES.computeIfAbsent(path, key -> key + "?v=" + checksum(key));
    }

    private static String checksum(String path) {
        try (InputStream file = Assets.class.getResourceAsStream("/META-INF/resources/" + path)) {
            CRC32 checksum = new CRC32();
            checksum.update(Objects.requireNonNull(file, path).readAllBytes());
            return Long.toHexString(checksum.getValue());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
