package org.wattledger.exchange.table;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/**
 * The character set of a text file. What is neither Unicode nor named is read as Windows-1252: all Windows code pages
 * agree on digits and separators.
 *
 * @param doubtful whether that has probably garbled words of another script
 */
public record Encoding(Charset charset, boolean doubtful) {

    /** The code pages that Excel saves CSV in. */
    public static final List<Question.Choice> CHOICES = Stream.of(
                    "windows-1252",
                    "windows-1250",
                    "windows-1251",
                    "windows-1253",
                    "windows-1254",
                    "windows-1255",
                    "windows-1256",
                    "windows-1257",
                    "GBK",
                    "Big5",
                    "windows-31j",
                    "x-windows-949",
                    "UTF-8")
            .map(name -> new Question.Choice(name, Message.of("table.encoding." + name)))
            .toList();

    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final List<Charset> UNICODE =
            List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE, UTF_8);
    private static final int SAMPLE_BYTES = 1 << 22;

    /** Western words seldom have more accented letters in a row, and Central European ones show up as these signs. */
    private static final String NOT_WESTERN = "(?s).*([^\\x00-\\x7F]{3}|\\p{L}[³¹£¥¿¾¼]\\p{L}).*";

    static Encoding of(Path path, @Nullable String named) throws IOException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(path)) {
            bytes = in.readNBytes(SAMPLE_BYTES);
        }
        for (Charset charset : UNICODE) {
            byte[] mark = "\uFEFF".getBytes(charset);
            if (Arrays.equals(mark, Arrays.copyOf(bytes, mark.length))) {
                return new Encoding(charset, false);
            }
        }
        if (named != null) {
            return new Encoding(charset(named), false);
        }
        for (Charset charset : List.of(UTF_16LE, UTF_16BE)) {
            String start = new String(bytes, 0, Math.min(bytes.length, 1000), charset);
            if (start.chars().filter(c -> c > 0 && c < 0x80).count() * 2 > start.length()) {
                return new Encoding(charset, false);
            }
        }
        String text = new String(bytes, UTF_8);
        long broken = text.chars().filter(c -> c == '\uFFFD').count();
        if (broken * 2 <= text.chars().filter(c -> c >= 0x80).count()) {
            return new Encoding(UTF_8, broken > 0);
        }
        return new Encoding(WESTERN, new String(bytes, WESTERN).matches(NOT_WESTERN));
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid("encoding", "table.unknownEncoding", name);
        }
    }
}
