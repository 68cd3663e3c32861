package org.wattledger.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Page;
import org.wattledger.job.Job;
import org.wattledger.job.Jobs;
import org.wattledger.reach.JobReach;
import org.wattledger.reach.Scoped;

@Path("/jobs")
@Tag(name = "Jobs")
class JobResource {

    private final Jobs jobs;
    private final Caller caller;
    private final JobReach visible;

    JobResource(Jobs jobs, Caller caller, JobReach visible) {
        this.jobs = jobs;
        this.caller = caller;
        this.visible = visible;
    }

    @GET
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(summary = "List the jobs of the last 90 days, newest first")
    public Page<Job> list(
            @RestQuery @Parameter(description = "Only those of this kind, such as `scan` or `import`") @Nullable
                    String kind,
            @RestQuery @Parameter(description = "Only those on this subject, as `buses/1`") @Nullable String subject,
            @BeanParam Paging paging) {
        return visible.list(
                caller.user(),
                Query.text("kind", kind),
                Query.text("subject", subject),
                paging.start(Long.MAX_VALUE),
                paging.limit());
    }

    @GET
    @Path("/{id}")
    @RolesAllowed(Api.VIEWER)
    @Scoped
    @Operation(summary = "Read a job's state, progress and result")
    public Job get(long id) {
        return visible.get(caller.user(), id);
    }

    @POST
    @Path("/{id}/cancellation")
    @RolesAllowed(Api.MANAGER)
    @Scoped
    @ResponseStatus(202)
    @Operation(
            summary = "Ask a job to stop",
            description = "It then ends as failed. Only an admin may stop somebody else's.")
    public Job cancel(long id) {
        caller.user().require(JobReach.toCancel(caller.user(), get(id)));
        return JobReach.shown(caller.reach(), jobs.cancel(id));
    }
}
