package org.wattledger.ui.tariff;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.icon.VaadinIcon;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Layouts;

/** A list whose order matters, with buttons to edit, move and remove each item. */
final class OrderedRows<T> extends Div {

    /** What differs from one list to another. Items go by their index. */
    interface Kind<T> {

        String name(T item);

        /** What stands before the buttons. */
        List<Component> cells(int index, T item);

        void edit(int index);

        void changed();
    }

    final List<T> items = new ArrayList<>();

    private final Kind<T> kind;

    OrderedRows(Kind<T> kind) {
        this.kind = kind;
        addClassName("ordered-rows");
    }

    /** Draws the rows anew and tells of the change. */
    void changed() {
        draw();
        kind.changed();
    }

    void draw() {
        removeAll();
        for (int i = 0; i < items.size(); i++) {
            int index = i;
            String name = kind.name(items.get(i));
            Button up = Actions.icon(VaadinIcon.ARROW_UP, say("tariffs.row.up", name), () -> swap(index, index - 1));
            Button down =
                    Actions.icon(VaadinIcon.ARROW_DOWN, say("tariffs.row.down", name), () -> swap(index, index + 1));
            up.setEnabled(i > 0);
            down.setEnabled(i < items.size() - 1);
            Div buttons = new Div(
                    Actions.icon(VaadinIcon.PENCIL, say("tariffs.row.edit", name), () -> kind.edit(index)),
                    up,
                    down,
                    Actions.icon(VaadinIcon.TRASH, say("tariffs.row.remove", name), () -> {
                        items.remove(index);
                        changed();
                    }));
            buttons.addClassName("buttons");
            Div row = Layouts.row(kind.cells(i, items.get(i)).toArray(Component[]::new));
            row.add(buttons);
            add(row);
        }
    }

    /** A title with small print below it, which takes the room that is left. */
    static Div caption(String title, String smallPrint) {
        Div caption = new Div(new Div(title), Layouts.note(smallPrint));
        caption.addClassName("caption");
        return caption;
    }

    private void swap(int one, int other) {
        Collections.swap(items, one, other);
        changed();
    }
}
