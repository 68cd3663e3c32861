package org.wattledger.billing;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.wattledger.billing.tariff.TariffDraft;
import org.wattledger.message.Message;
import org.wattledger.message.Word;

/** Tariffs to start from. Their prices are examples, and their names say so. */
@Schema(name = "TariffTemplateName")
public enum Template {
    FLAT,
    DAY_NIGHT,
    ITALY;

    public Message description() {
        return Message.of("tariff.template." + key() + ".description");
    }

    public Message title() {
        return Message.of("tariff.template." + key());
    }

    public TariffDraft draft(Locale language) {
        try (InputStream file = Template.class.getResourceAsStream("/tariffs/" + key() + ".json")) {
            String json = new String(requireNonNull(file).readAllBytes(), StandardCharsets.UTF_8);
            TariffDraft draft = Stored.read(json, TariffDraft.class);
            draft.name = Message.of("tariff.template.name", title()).in(language);
            return draft;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** As the API and addresses name it. */
    public String key() {
        return Word.of(this);
    }
}
