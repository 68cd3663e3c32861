package org.wattledger.ui.energy;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import java.util.List;
import org.wattledger.ledger.EnergyFlow;
import org.wattledger.ledger.MeterTree;
import org.wattledger.ui.chart.Chart;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Layouts;

/** The Sankey diagram of a meter tree. */
final class FlowCard {

    private static final int REM_PER_END = 4;
    private static final int LEAST_REM = 16;

    private FlowCard() {}

    static Component of(List<MeterTree.Node> roots) {
        EnergyFlow flow = new EnergyFlow(roots);
        if (flow.links().isEmpty()) {
            return new Card(say("energy.flow"), Layouts.note(say("energy.flow.none")));
        }
        long ends = flow.stages().size()
                - flow.links().stream().map(EnergyFlow.Link::from).distinct().count();
        Chart chart = new Chart().show(say("energy.flow"), EnergyPlots.sankey(flow));
        chart.setHeight(Math.max(LEAST_REM, ends * REM_PER_END) + "rem");
        Card card = new Card(say("energy.flow"), chart);
        if (flow.stages().stream().anyMatch(EnergyFlow.Stage::approximate)) {
            card.add(Layouts.note(say("energy.flow.note")));
        }
        return card;
    }
}
