package org.wattledger.ui.profile;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Composite;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.upload.Upload;
import com.vaadin.flow.server.streams.UploadHandler;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.wattledger.access.Role;
import org.wattledger.message.Refusal;
import org.wattledger.profile.BuiltInProfiles;
import org.wattledger.profile.Mistake;
import org.wattledger.profile.Profile;
import org.wattledger.profile.YamlFile;
import org.wattledger.ui.meter.form.ProfileTrial;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Notice;
import org.wattledger.ui.part.Tone;

/** A profile's YAML, to be typed or uploaded, checked, tried and saved. A mistake is shown at its line. */
final class Editor extends Composite<Div> {

    private final YamlField yaml;
    private final Div verdict = new Div();

    Editor(String text, ProfileTrial trial, Consumer<String> save) {
        yaml = new YamlField(text);
        Card card = new Card(say("editor.yaml"), Layouts.stack(verdict, yaml, Layouts.note(say("editor.help"))));
        card.withActions(
                upload(),
                Actions.button(say("editor.check"), Role.ADMIN, () -> attempt(this::check)),
                Actions.button(say("editor.try"), Role.ADMIN, () -> attempt(() -> trial.open(read()))),
                Actions.primary(say("ui.save"), Role.ADMIN, () -> attempt(() -> save.accept(yaml.getValue()))));
        verdict.setVisible(false);
        yaml.addValueChangeListener(change -> verdict.setVisible(false));
        getContent().add(card);
    }

    private Upload upload() {
        UploadHandler handler = event -> {
            byte[] bytes = event.getInputStream().readNBytes(YamlFile.MAX_BYTES + 1);
            Future<Void> unused = event.getUI().access(() -> attempt(() -> take(bytes)));
        };
        Upload upload = new Upload(handler);
        upload.setMaxFileSize(YamlFile.MAX_BYTES);
        upload.addFileRejectedListener(rejected -> tell(Tone.BAD, say("editor.tooLarge")));
        upload.addAllFinishedListener(finished -> upload.clearFileList());
        upload.setUploadButton(new Button(say("editor.upload")));
        upload.setDropAllowed(false);
        upload.setMaxFiles(1);
        return upload;
    }

    private void take(byte[] file) {
        yaml.setValue(YamlFile.decode(file));
        check();
    }

    private Profile read() {
        return BuiltInProfiles.read(yaml.getValue());
    }

    private void check() {
        tell(Tone.GOOD, say("editor.valid", read().quantities().size()));
    }

    private void attempt(Runnable action) {
        verdict.setVisible(false);
        yaml.mark(0);
        try {
            action.run();
        } catch (Refusal refusal) {
            tell(Tone.BAD, say(refusal.reason()));
            Mistake.lineOf(refusal).ifPresent(yaml::mark);
        }
    }

    private void tell(Tone tone, String text) {
        verdict.removeAll();
        verdict.add(new Notice(tone, text));
        verdict.setVisible(true);
    }
}
