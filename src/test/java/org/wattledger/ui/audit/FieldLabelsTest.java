package org.wattledger.ui.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldLabelsTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            meters | pollSeconds | en-GB | Read every (s)
            meters | contractPowerW | it | Potenza impegnata (W)
            meters | earlierContractPowers.2026-03-01 | en-GB | Contracted power (W) › Before 1 Mar 2026
            meters | options.name | en-GB | Options › name
            meters | energy.active.import@2026-03-01T00:00:00Z | en-GB | Active energy imported, 2026-03-01T00:00:00Z
            tariffs | versions.2026-03-01.charges[1].price | en-GB | Version › From 1 Mar 2026 › Charges 2 › Price
            buses | enabled | en-GB | Poll this bus
            alarm-rules | enabled | en-GB | Switched on
            sites | ofAnotherRelease | it | ofAnotherRelease
            """)
    void aFieldIsCalledWhatItsFormCallsIt(String kind, String field, String language, String label) {
        assertThat(FieldLabels.of(kind, field, Locale.forLanguageTag(language))).isEqualTo(label);
    }

    @ParameterizedTest
    @CsvSource({
        "sites, '', org.wattledger.inventory.SiteDraft",
        "buses, '', org.wattledger.inventory.BusDraft",
        "meters, '', org.wattledger.inventory.MeterDraft",
        "meters, terms[0]., org.wattledger.inventory.MeterDraft$TermDraft",
        "meters, limits., org.wattledger.quality.QualityLimits$Draft",
        "meters, readings[0]., org.wattledger.ledger.Replacement$Entry",
        "users, '', org.wattledger.access.UserDraft",
        "tokens, '', org.wattledger.access.Tokens$State",
        "alarm-rules, '', org.wattledger.alarm.rule.RuleDraft",
        "alarm-rules, schedule[0]., org.wattledger.alarm.rule.Schedule$WindowDraft",
        "channels, '', org.wattledger.alarm.notice.Channels$State",
        "mail-server, '', org.wattledger.alarm.notice.MailServer$Settings",
        "mqtt-broker, '', org.wattledger.publish.Broker",
        "report-schedules, '', org.wattledger.report.ReportSchedule$Draft",
        "price-series, '', org.wattledger.billing.PriceSeries$Draft",
        "tariffs, versions.initial., org.wattledger.billing.tariff.TermsDraft",
        "tariffs, versions.initial.bands[0]., org.wattledger.billing.tariff.BandDraft",
        "tariffs, versions.initial.charges[0]., org.wattledger.billing.tariff.ChargeDraft",
        "tariffs, versions.initial.charges[0].tiers[0]., org.wattledger.billing.tariff.ChargeDraft$TierDraft",
        "tariffs, versions.initial.charges[0].ratchet., org.wattledger.billing.tariff.ChargeDraft$RatchetDraft"
    })
    void everyRecordedFieldHasALabel(String kind, String path, Class<?> state) {
        assertThat(Stream.of(state.getDeclaredFields())
                        .filter(field -> !Modifier.isStatic(field.getModifiers()))
                        .map(Field::getName))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(FieldLabels.of(kind, path + name, Locale.ITALIAN)
                                .split(" › "))
                        .as(name)
                        .allMatch(label -> Character.isUpperCase(label.charAt(0))));
    }
}
