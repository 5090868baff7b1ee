package org.groupdyn.app.fit;

import org.groupdyn.app.apply.RemoteApplier;
import org.groupdyn.app.job.Inputs;
import org.groupdyn.result.Result;

/** A fit whose data never gathers in this process, so that it reads, fits and decodes by itself. */
public interface RemoteFit {
    /** The service by which an add-on says that its engine does whole jobs. */
    interface Offer {
        /** The id of the engine plugin. */
        String engine();

        /** The class that does the fit; its constructor is injected. */
        Class<? extends RemoteFit> fit();

        /** The class that applies models, likewise. */
        Class<? extends RemoteApplier> applier();
    }

    /** Does a whole fit, but for writing the result's own files. */
    Result fit(Inputs inputs, ResultOutput.Claim output);
}
