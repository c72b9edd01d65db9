/** Whether steps still gain, and which gains can be believed. */
@NullMarked
package org.horizonsolver.internal.method.stall;

import org.jspecify.annotations.NullMarked;
