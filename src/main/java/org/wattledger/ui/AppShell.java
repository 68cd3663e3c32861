package org.wattledger.ui;

import com.vaadin.flow.component.page.AppShellConfigurator;
import com.vaadin.flow.component.page.Inline;
import com.vaadin.flow.component.page.Push;
import com.vaadin.flow.server.AppShellSettings;
import org.wattledger.message.Message;

/** The HTML page that all views live in. */
@Push
public final class AppShell implements AppShellConfigurator {

    @Override
    public void configurePage(AppShellSettings settings) {
        settings.setPageTitle(Message.of("ui.product").toString());
        settings.addLink("icon", Assets.address(Assets.LOGO));
        settings.addLink("stylesheet", Assets.address("css/wattledger.css"));
        settings.addInlineWithContents(
                "<script src='" + Assets.address("js/appearance.js") + "'></script>", Inline.Wrapping.NONE);
    }
}
