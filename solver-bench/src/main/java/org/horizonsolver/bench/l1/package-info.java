/** L1 penalties, beside OWL-QN. */
@NullMarked
package org.horizonsolver.bench.l1;

import org.jspecify.annotations.NullMarked;
