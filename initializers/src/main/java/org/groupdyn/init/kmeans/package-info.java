/** The paper's start and its order selection, both by k-means on degree vectors. */
@NullMarked
package org.groupdyn.init.kmeans;

import org.jspecify.annotations.NullMarked;
