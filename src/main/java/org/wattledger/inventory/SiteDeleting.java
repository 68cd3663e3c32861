package org.wattledger.inventory;

/** A CDI event, fired inside the transaction that deletes a site, for what goes with it and has audit entries of its own. */
public record SiteDeleting(long siteId) {}
