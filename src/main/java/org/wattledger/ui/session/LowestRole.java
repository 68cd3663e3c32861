package org.wattledger.ui.session;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.wattledger.access.Role;

/** Opens a view to those who have at least this role. A view without it is open to nobody. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface LowestRole {
    Role value();
}
