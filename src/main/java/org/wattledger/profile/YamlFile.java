package org.wattledger.profile;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.wattledger.message.Message;

/** A profile as editors save it. */
public final class YamlFile {

    public static final int MAX_BYTES = 4 * YamlParser.MAX_CHARACTERS;

    private static final List<Charset> WIDE = List.of(
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE);

    private YamlFile() {}

    /** The file's text, or a {@link Mistake}. A legacy code page is not guessed at. */
    public static String read(InputStream file) throws IOException {
        return decode(file.readNBytes(MAX_BYTES + 1));
    }

    public static String decode(byte[] bytes) {
        if (bytes.length > MAX_BYTES) {
            throw Mistake.at(1, Message.of("yaml.size", YamlParser.MAX_CHARACTERS));
        }
        CharBuffer text = CharBuffer.allocate(bytes.length);
        if (charsetOf(bytes)
                .newDecoder()
                .decode(ByteBuffer.wrap(bytes), text, true)
                .isError()) {
            throw Mistake.at(YamlParser.lineAt(text.flip(), text.length()), Message.of("yaml.encoding"));
        }
        return clean(text.flip().toString());
    }

    /** As YAML lays down: a document starts with a byte-order mark or with an ASCII character. */
    private static Charset charsetOf(byte[] bytes) {
        for (Charset charset : WIDE) {
            String start = new String(bytes, 0, Math.min(bytes.length, 8), charset);
            if (start.matches("(?s)\uFEFF?[\\s -~].*")) {
                return charset;
            }
        }
        return StandardCharsets.UTF_8;
    }

    /** Without what editors and web pages add: marks, other line ends, spaces that do not break, Markdown fences. */
    static String clean(String text) {
        return text.replaceAll("[\uFEFF\u200B\u001A]", "")
                .replaceAll("\r+\n|\r", "\n")
                .replaceAll("[\u00A0\u202F]", " ")
                .replaceAll("(?m)^```[a-z]*$", "");
    }
}
