package org.wattledger.inventory;

import io.quarkus.hibernate.orm.panache.PanacheRepository;
import jakarta.inject.Singleton;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.Currency;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;

@Entity
@Table(name = "site")
class SiteEntity {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    String name;
    String timeZone;
    String currency;

    @Column(name = "co2_kg_per_kwh")
    @Nullable
    BigDecimal co2KgPerKwh;

    Site site() {
        return new Site(id, name, ZoneId.of(timeZone), Currency.getInstance(currency), co2KgPerKwh);
    }

    @Singleton
    static class Repository implements PanacheRepository<SiteEntity> {

        /** The site that a bus or meter names. */
        long referenced(@Nullable Long siteId) {
            long id = Check.required("siteId", siteId);
            return findByIdOptional(id).orElseThrow(() -> Refusal.invalid("siteId", "inventory.site.unknown", id)).id;
        }
    }
}
