package org.wattledger.pdf;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wattledger.testing.PdfText;

class PdfTest {

    @Test
    void europeanAlphabetsAndMarkupStayAsTheyAre() {
        String text = "Łódź Győr Čačak Århus Ελλάδα Київ € ≤ <img src=x onerror=alert(1)>";

        byte[] pdf =
                new Pdf("Title", "Subtitle", Locale.ENGLISH).paragraph(text).bytes();

        assertThat(PdfText.pages(pdf).get(0)).contains(text);
        assertThat(new String(pdf, StandardCharsets.ISO_8859_1)).contains("/FontFile2");
    }

    @Test
    void aCharacterThatTheFontLacksLeavesAMark() {
        byte[] pdf = new Pdf("Hall 東 CO₂", "Subtitle", Locale.ENGLISH).bytes();

        assertThat(PdfText.pages(pdf).get(0)).contains("Hall ? CO2");
    }

    @Test
    void aLongTableRepeatsItsHeaderAndLosesNoRow() {
        PdfTable table = new PdfTable(PdfTable.text("Meter", 3), PdfTable.numbers("Energy", 1));
        IntStream.range(0, 100).forEach(row -> table.row("meter-" + row + ".", "1"));

        List<String> pages = PdfText.pages(
                new Pdf("Title", "Subtitle", Locale.ENGLISH).table(table).bytes());

        assertThat(pages).hasSizeGreaterThan(1).allMatch(page -> page.contains("Energy") && page.contains("Title"));
        assertThat(String.join(" ", pages))
                .contains(IntStream.range(0, 100)
                        .mapToObj(row -> "meter-" + row + ".")
                        .toList());
    }
}
