package org.wattledger.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.wattledger.message.Refusal;
import org.wattledger.publish.BrokerDraft;
import org.wattledger.publish.BrokerSettings;
import org.wattledger.publish.MqttPublisher;

@Path("/mqtt-broker")
@Tag(name = "Integrations")
@RolesAllowed(Api.ADMIN)
class MqttResource {

    private final BrokerSettings settings;
    private final MqttPublisher publisher;

    MqttResource(BrokerSettings settings, MqttPublisher publisher) {
        this.settings = settings;
        this.publisher = publisher;
    }

    @GET
    @Operation(summary = "Read the MQTT settings")
    public BrokerDraft get() {
        return settings.find().orElseThrow(() -> Refusal.notFound("publish.mqtt.none"));
    }

    @PUT
    @Operation(summary = "Set the MQTT broker to which live values go")
    public BrokerDraft set(BrokerDraft draft) {
        return settings.set(draft);
    }

    @DELETE
    @Operation(summary = "Stop publishing, and remove the MQTT settings")
    public void delete() {
        settings.remove();
    }

    @GET
    @Path("/status")
    @Operation(summary = "Read whether the broker is connected, and why not")
    public MqttPublisher.MqttStatus status() {
        return publisher.status();
    }
}
