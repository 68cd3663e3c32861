package org.wattledger.exchange.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/** Text whose cells are separated by tabs, semicolons, bars or commas. */
final class CsvFile implements TableFile {

    /** A comma comes last, since it is also a decimal mark and common in text. */
    private static final String SEPARATORS = "\t;|,";

    private static final Pattern DECLARED_SEPARATOR = Pattern.compile("(?i)\"?sep=([\t;|,])");
    private static final Pattern RARE_SEPARATOR = Pattern.compile("[\t;|]");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
    private static final Pattern NO_ROW = Pattern.compile("(?i)sep=.?|```\\w*");
    private static final int SAMPLE_CHARACTERS = 1 << 16;
    private static final int ROWS_PER_REPORT = 4096;

    private final Path path;
    private final Encoding encoding;
    private final char separator;
    private final boolean blanksAroundQuotes;

    private CsvFile(Path path, Encoding encoding, String sample) {
        this.path = path;
        this.encoding = encoding;
        this.separator = separatorOf(sample);
        this.blanksAroundQuotes = separator != '\t' && sample.contains(separator + " \"");
    }

    static CsvFile of(Path path, @Nullable String namedEncoding) throws IOException {
        Encoding encoding = Encoding.of(path, namedEncoding);
        CharBuffer buffer = CharBuffer.allocate(SAMPLE_CHARACTERS);
        try (Reader text = text(Files.newByteChannel(path), encoding)) {
            text.read(buffer);
        }
        String sample = buffer.flip().toString();
        long controls = sample.chars().filter(c -> c > 0 && c < '\t').count();
        if (controls * 200 > sample.length() || sample.matches("(?is)\\s*(<[?!a-z]|\\{\\s*\"|\\[\\s*\\{).*")) {
            throw Refusal.unusable("table.notATable");
        }
        return new CsvFile(path, encoding, sample);
    }

    @Override
    public Form form() {
        return new Form(TableFormat.CSV, encoding.charset().name(), String.valueOf(separator), null);
    }

    @Override
    public boolean garbled() {
        return encoding.doubtful();
    }

    @Override
    public void scan(Predicate<Row> visitor, DoubleConsumer progress) throws IOException {
        int line = 0;
        try (SeekableByteChannel bytes = Files.newByteChannel(path);
                CsvReader<CsvRecord> records = records(text(bytes, encoding))) {
            int count = 0;
            for (CsvRecord record : records) {
                line = (int) record.getStartingLineNumber();
                Row row = row(line, record);
                boolean wanted = row.size() > 1
                        || (row.size() == 1 && !NO_ROW.matcher(row.cell(0)).matches());
                if (wanted && !visitor.test(row)) {
                    return;
                }
                if (++count % ROWS_PER_REPORT == 0) {
                    progress.accept((double) bytes.position() / bytes.size());
                }
            }
        } catch (CsvParseException e) {
            throw Row.fault(line + 1, Message.of("table.unreadableRow", FileLimits.ROW_CHARACTERS));
        }
    }

    private CsvReader<CsvRecord> records(Reader text) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(blanksAroundQuotes)
                .allowUnclosedQuote(false)
                .maxBufferSize(4 * FileLimits.ROW_CHARACTERS)
                .build(
                        CsvRecordHandler.of(limits -> limits.maxFields(FileLimits.ROW_CHARACTERS)
                                .maxFieldSize(FileLimits.ROW_CHARACTERS)
                                .maxRecordSize(FileLimits.ROW_CHARACTERS)),
                        text);
    }

    private Row row(int line, CsvRecord record) {
        List<String> cells = new ArrayList<>(record.getFieldCount());
        for (int i = 0; i < record.getFieldCount(); i++) {
            String field = record.getField(i);
            if (field.indexOf('\n') >= 0 && holdsRows(field, record.getFieldCount())) {
                throw Row.fault(line, Message.of("table.openQuote"));
            }
            cells.add(Cells.unescaped(Cells.cleaned(field)));
        }
        return new Row(line, cells, null);
    }

    /** Two stray quotation marks make one cell of all the rows between them, which would then go missing unseen. */
    private boolean holdsRows(String field, int columns) {
        return columns > 1
                && field.lines()
                        .skip(1)
                        .anyMatch(
                                text -> text.chars().filter(c -> c == separator).count() >= columns - 1
                                        && text.chars().anyMatch(Character::isDigit));
    }

    private static Reader text(SeekableByteChannel bytes, Encoding encoding) throws IOException {
        Reader text = new BufferedReader(Channels.newReader(
                bytes,
                encoding.charset()
                        .newDecoder()
                        .onMalformedInput(CodingErrorAction.REPLACE)
                        .onUnmappableCharacter(CodingErrorAction.REPLACE),
                SAMPLE_CHARACTERS));
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        return text;
    }

    /** The one that cuts the lines into the most cells that hold no other separator. */
    private static char separatorOf(String sample) {
        Matcher declared = DECLARED_SEPARATOR.matcher(sample);
        if (declared.lookingAt()) {
            return declared.group(1).charAt(0);
        }
        List<String> lines =
                sample.lines().map(line -> QUOTED.matcher(line).replaceAll("q")).toList();
        char best = ',';
        long most = -1;
        for (int i = 0; i < SEPARATORS.length(); i++) {
            char candidate = SEPARATORS.charAt(i);
            Pattern cut = Pattern.compile(Pattern.quote(String.valueOf(candidate)));
            long cells = lines.stream()
                    .filter(line -> line.indexOf(candidate) >= 0)
                    .flatMap(cut::splitAsStream)
                    .filter(cell -> !cell.isBlank()
                            && !RARE_SEPARATOR.matcher(cell.strip()).find())
                    .count();
            if (cells > most && sample.indexOf(candidate) >= 0) {
                best = candidate;
                most = cells;
            }
        }
        return best;
    }
}
