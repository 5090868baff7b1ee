package org.groupdyn.app.fit;

import org.groupdyn.app.session.Inputs;
import org.groupdyn.app.session.Session;
import org.groupdyn.result.Result;
import org.groupdyn.spi.Engine;

/** An engine whose data never gathers in this process, so that it reads, fits and decodes by itself. */
public interface RemoteEngine extends Engine {
    /** Does a whole fit, but for writing the result's own files. */
    Result fit(Session session, Inputs inputs);
}
