/** The way for the model module to reach what the public classes keep to themselves. */
@NullMarked
package org.horizonsolver.internal.access;

import org.jspecify.annotations.NullMarked;
