package org.wattledger.ui.part;

import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.router.Location;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.RouteParameters;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Refusal;
import org.wattledger.message.Word;

/**
 * The address of the view on show. A view keeps its filters and choices here, so that the address can be shared.
 * People edit addresses, so a query parameter that makes no sense counts as absent.
 */
public final class Address {

    private final String path;
    private final RouteParameters route;
    private final Map<String, String> query = new LinkedHashMap<>();

    Address(Location location, RouteParameters route) {
        this.path = location.getPath();
        this.route = route;
        location.getQueryParameters().getParameters().forEach((name, values) -> {
            if (!values.isEmpty() && !values.get(0).isEmpty()) {
                query.put(name, values.get(0));
            }
        });
    }

    /** The route's {@code :id}. */
    public long id() {
        return segment("id").flatMap(Address::number).orElseThrow(() -> Refusal.notFound("ui.notFound.advice"));
    }

    /** A parameter of the route's path. */
    public Optional<String> segment(String name) {
        return route.get(name);
    }

    public Optional<String> get(String name) {
        return Optional.ofNullable(query.get(name));
    }

    /** Ids with commas between them. */
    public List<Long> ids(String name) {
        return Arrays.stream(get(name).orElse("").split(",", -1))
                .flatMap(id -> number(id).stream())
                .distinct()
                .toList();
    }

    public <E extends Enum<E>> Optional<E> choice(String name, Class<E> type) {
        return Arrays.stream(type.getEnumConstants())
                .filter(constant -> Word.of(constant).equals(query.get(name)))
                .findFirst();
    }

    /** Changes the browser's address without navigating. Null or empty takes the parameter away. */
    public void set(String name, @Nullable Object value) {
        String text = value instanceof Enum<?> constant ? Word.of(constant) : value == null ? "" : value.toString();
        if (text.isEmpty()) {
            query.remove(name);
        } else {
            query.put(name, text);
        }
        UI.getCurrent()
                .getPage()
                .getHistory()
                .replaceState(null, new Location(path, QueryParameters.simple(query)), false);
    }

    /** Whenever the user changes the field, writes its value to the parameter and then runs {@code changed}. */
    public <V, F extends HasValue<?, V>> F keep(String name, F field, Function<V, Object> write, Runnable changed) {
        field.addValueChangeListener(change -> {
            if (change.isFromClient()) {
                set(name, field.getOptionalValue().map(write).orElse(null));
                changed.run();
            }
        });
        return field;
    }

    private static Optional<Long> number(String text) {
        return text.matches("[0-9]{1,18}") ? Optional.of(Long.valueOf(text)) : Optional.empty();
    }
}
