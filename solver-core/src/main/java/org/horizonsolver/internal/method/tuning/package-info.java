/** The user's settings, and the numbers that several packages share. */
@NullMarked
package org.horizonsolver.internal.method.tuning;

import org.jspecify.annotations.NullMarked;
