package org.wattledger.exchange.series;

import java.util.regex.Pattern;
import org.wattledger.exchange.table.Cells;

/** What the words of headings, titles and cells tell, in the main languages of Europe. A final * takes any ending. */
enum Words {
    IMPORT("import* consum* conso usage used delivered purchas* prelev* preliev* *bezug bezogen *verbrauch soutir*"
            + " levering afname verbruik pobor* a+ +a r+ +r q+ p+ 1.8.0 1.29.0 3.8.0 3.29.0"),
    EXPORT("export* feed-in feedin received returned sold immess* immiss* *einspeis* eingespeist inject* inyec*"
            + " vertid* exceden* teruglever* oddan* a- -a r- -r q- p- 2.8.0 2.29.0 4.8.0 4.29.0"),
    GENERATION("generat* produc* produz* prodott* erzeug* opwek*"),
    INDUCTIVE("lagging inductiv* induttiv* indukti*"),
    CAPACITIVE("leading capaciti* kapaziti*"),
    REACTIVE("reactiv* reattiv* reaktiv* blind* r+ +r r- -r q+ q- 3.8.0 3.29.0 4.8.0 4.29.0"),
    COUNTER("counter register index cumul* accumul* totali* lettur* lectura* *stand *stande 1.8.0 2.8.0 3.8.0 4.8.0"
            + " meter-reading meter-read"),
    INTERVAL("consum* conso usage used interval* *verbrauch verbruik delta lastgang 1.29.0 2.29.0"),
    ENERGY("energ* reading* value* valor* valeur wert waarde"),
    /** What is no energy, whatever else its heading says. */
    ALIEN(
            "factor pf cos thd cost* price* prezzo importo prix preis kosten precio importe rate co2 tco2 carbon eur usd gbp chf"),
    EXTREME("max* minimum peak contract*"),
    OTHER("id no nr n number serial meter pod cups mpan mprn ean account zahler* matricola volt* tension* spannung"
            + " current corrente temp* freq* status flag year month week weekday tariff* fascia"),
    DATE("date* time* timestamp datum zeit* *zeit *zeitpunkt data fecha day giorno tag jour dia horodat* tijd* ora"
            + " unix epoch ts utc start end"),
    HOUR("hour* time ora ore orario hora heure stunde *zeit tijd uur godzina he start end from to von bis dalle alle"),
    PERIOD("period* interval* slot quarter quarto sp"),
    START("start* begin* from inizio dal dalle da von ab debut desde inicio van"),
    END("end ends ending ended to until till fine al alle bis ende fin hasta fim tot eind* he"),
    SUMMARY("total* totaal subtotal* sum summe *summe gesamt* somma somme suma razem average mean media moyenne"
            + " mittel* durchschnitt* min minim* max* massim* peak count rows records итого 合计 合計"),
    /** A title whose “export” is that of the file, or part of a name. */
    REPORT("report data date file csv excel xlsx portal generated created exportiert exported-on exported-at"
            + " exported-by exported-from export-of export-from customer client* kunde company name ltd gmbh srl"),
    UNIT("unit* uom einheit unidad eenheid values valori werte"),
    QUALITY("qualit* status stato tipo type method metodo estimated");

    @SuppressWarnings("ImmutableEnumChecker")
    private final Pattern pattern;

    Words(String words) {
        StringBuilder any = new StringBuilder();
        for (String word : words.split(" ", -1)) {
            String core = Pattern.quote(word.replace("*", "")).replaceAll("(?<=\\w\\w)-(?=\\w)", "\\\\E[ _-]\\\\Q");
            any.append(any.isEmpty() ? "" : "|")
                    .append(word.startsWith("*") ? "" : "(?<![\\p{L}\\d])")
                    .append(core)
                    .append(word.endsWith("*") ? "" : word.endsWith("-") ? "(?![\\p{L}\\d])" : "(?!\\p{L})");
        }
        pattern = Pattern.compile(any.toString());
    }

    boolean in(String text) {
        String words = Cells.folded(text.replaceAll("(?<=\\p{Ll}{2})(?=\\p{Lu})", " "));
        return pattern.matcher(words).find();
    }
}
