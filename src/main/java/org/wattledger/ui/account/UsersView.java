package org.wattledger.ui.account;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.access.User;
import org.wattledger.access.UserDraft;
import org.wattledger.access.Users;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Sites;
import org.wattledger.ui.form.Confirmation;
import org.wattledger.ui.form.FormDialog;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.View;
import org.wattledger.ui.session.LowestRole;
import org.wattledger.ui.shell.InNavigation;
import org.wattledger.ui.shell.InNavigation.Section;
import org.wattledger.ui.shell.MainLayout;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;

/** Everybody who can sign in. */
@Route(value = "users", layout = MainLayout.class)
@LowestRole(Role.ADMIN)
@InNavigation(section = Section.ACCESS, order = 10, label = "account.users", icon = VaadinIcon.USERS)
public final class UsersView extends View {

    private final Users users;
    private final Sites sites;
    private final Meters meters;

    UsersView(Users users, Sites sites, Meters meters) {
        this.users = users;
        this.sites = sites;
        this.meters = meters;
    }

    static String name(Role role) {
        return say(
                switch (role) {
                    case VIEWER -> "account.role.viewer";
                    case MANAGER -> "account.role.manager";
                    case ADMIN -> "account.role.admin";
                });
    }

    static String allows(Role role) {
        return say(
                switch (role) {
                    case VIEWER -> "account.role.viewer.allows";
                    case MANAGER -> "account.role.manager.allows";
                    case ADMIN -> "account.role.admin.allows";
                });
    }

    @Override
    protected void build(Address address) {
        header(say("account.users"))
                .withSummary(say("account.users.summary"))
                .withActions(Actions.primary(say("account.user.add"), Role.ADMIN, () -> edit(null)));
        Table<User> table = new Table<>(say("account.users"));
        table.column(say("ui.signIn.username"), user -> Cell.text(user.username()));
        table.column(say("account.role"), user -> Cell.text(name(user.role()))).width(5);
        table.column(say("reach.sees"), user -> LimitFields.summary(user, sites, meters))
                .width(12)
                .wideOnly();
        table.column(
                        say("account.role.allows"),
                        user -> Cell.text(allows(user.role())).wrapping())
                .width(20)
                .wideOnly();
        table.action(Role.ADMIN, user -> say("ui.edit"), this::edit);
        table.action(Role.ADMIN, user -> say("ui.delete"), this::delete);
        add(new Card(table.show(users.all())));
    }

    private void edit(@Nullable User user) {
        FormDialog form =
                new FormDialog(say(user == null ? "account.user.add" : "account.user.edit"), Role.ADMIN).narrow();
        TextField username = form.text("username", say("ui.signIn.username"), user == null ? "" : user.username());
        username.getElement().setAttribute("autocomplete", "off");
        PasswordField password = form.password(
                "password", say(user == null ? "ui.signIn.password" : "account.password.new"), "new-password");
        password.setHelperText(say(user == null ? "account.password.help" : "account.password.keep"));
        Select<Role> role = form.choice(
                "role",
                say("account.role"),
                List.of(Role.values()),
                UsersView::name,
                user == null ? Role.VIEWER : user.role());
        role.setHelperText(allows(role.getValue()));
        role.addValueChangeListener(change -> role.setHelperText(allows(change.getValue())));

        LimitFields limits = new LimitFields(form, role, user, sites, meters);
        Consumer<UserDraft> entered = draft -> {
            draft.username = username.getValue();
            draft.password = password.isEmpty() ? null : password.getValue();
            draft.role = role.getValue();
            limits.fill(draft);
        };
        form.open(() -> {
            if (user == null) {
                UserDraft draft = new UserDraft();
                entered.accept(draft);
                users.create(draft);
            } else {
                users.update(user.id(), entered);
            }
            rebuild();
        });
    }

    private void delete(User user) {
        Confirmation.toDelete(Role.ADMIN, user.username(), say("account.user.delete.consequence"))
                .ask(() -> {
                    users.delete(user.id());
                    rebuild();
                });
    }
}
