package org.groupdyn.spark;

import org.groupdyn.spi.Engine;
import org.groupdyn.spi.Plugin;
import org.groupdyn.testkit.EngineContract;

class SparkEngineTest extends EngineContract {
    @Override
    protected Plugin<Engine> plugin() {
        return new SparkEngine.Provider();
    }
}
