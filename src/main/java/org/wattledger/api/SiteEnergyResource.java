package org.wattledger.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Page;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterRole;
import org.wattledger.inventory.Site;
import org.wattledger.ledger.DataQuality;
import org.wattledger.ledger.MeterTree;
import org.wattledger.ledger.SiteEnergy;
import org.wattledger.ledger.slot.Coverage;
import org.wattledger.ledger.slot.Energy;
import org.wattledger.profile.Quantity;
import org.wattledger.reach.Scoped;

@Path("/sites")
@Tag(name = "Energy")
class SiteEnergyResource {

    @Schema(name = "SiteEnergy")
    record TotalsJson(String unit, @JsonUnwrapped SiteEnergy.Totals totals) {}

    @Schema(name = "MeterTree")
    record Tree(String unit, List<TreeNode> roots) {}

    @Schema(name = "MeterBranch")
    record TreeNode(
            long meterId,
            String name,
            MeterRole role,
            Energy drawn,
            Energy fed,
            Energy net,
            @Nullable Energy remainder,
            boolean childrenExceed,
            List<TreeNode> children) {

        static TreeNode of(MeterTree.Node node) {
            Meter meter = node.meter();
            return new TreeNode(
                    meter.id(),
                    meter.name(),
                    meter.role(),
                    node.drawn(),
                    node.fed(),
                    node.net(),
                    node.remainder(),
                    node.childrenExceed(),
                    node.children().stream().map(TreeNode::of).toList());
        }
    }

    record MeterCoverage(
            long meterId, Quantity quantity, @JsonUnwrapped Coverage coverage) {}

    private final SiteEnergy energy;
    private final MeterTree tree;
    private final DataQuality quality;
    private final Caller caller;

    SiteEnergyResource(SiteEnergy energy, MeterTree tree, DataQuality quality, Caller caller) {
        this.energy = energy;
        this.tree = tree;
        this.quality = quality;
        this.caller = caller;
    }

    @GET
    @Path("/{id}/energy")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(
            summary = "Read a site's active energy by role",
            description =
                    "A meter counts unless it is virtual or lies below another of its role. A part is null when the site has no meter for it.")
    public TotalsJson energy(long id, @BeanParam StepQuery step, @BeanParam ClosedRange range) {
        Site site = caller.reach().wholeSite(id);
        return new TotalsJson(Quantity.ACTIVE_IMPORT.unit(), energy.of(site, range.in(site.timeZone()), step.parse()));
    }

    @GET
    @Path("/{id}/tree")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(
            summary = "Read the tree of meters, with the unmetered remainder at each level",
            description =
                    "`net` is `drawn` less `fed`. `remainder` is a meter's net less that of its children, where all are known.")
    public Tree tree(long id, @BeanParam ClosedRange range) {
        Site site = caller.reach().wholeSite(id);
        return new Tree(
                Quantity.ACTIVE_IMPORT.unit(),
                tree.of(site, range.in(site.timeZone())).stream()
                        .map(TreeNode::of)
                        .toList());
    }

    @GET
    @Path("/{id}/coverage")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Tag(name = "Data quality")
    @Operation(summary = "List how well each meter's energy is known, with its gaps")
    public Page<MeterCoverage> coverage(long id, @BeanParam ClosedRange range, @BeanParam Paging paging) {
        Site site = caller.reach().site(id);
        return paging.of(
                        quality.of(caller.reach(), site, range.in(site.timeZone())).stream(),
                        item -> item.meter().id())
                .map(item -> new MeterCoverage(item.meter().id(), item.counter().quantity(), item.coverage()));
    }
}
