/** What the core knows of the model behind a problem: its parameters, and its smooth form. */
@NullMarked
package org.horizonsolver.internal.source;

import org.jspecify.annotations.NullMarked;
