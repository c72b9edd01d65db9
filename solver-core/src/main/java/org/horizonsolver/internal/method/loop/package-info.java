/** One run of one method: the trust-region iteration, its best point and its end. */
@NullMarked
package org.horizonsolver.internal.method.loop;

import org.jspecify.annotations.NullMarked;
