/** Rewrites abs, min, max and norms with auxiliary variables, where their signs allow it. */
@NullMarked
package org.horizonsolver.model.internal.kinks;

import org.jspecify.annotations.NullMarked;
