package org.horizonsolver.internal.source;

import org.horizonsolver.internal.evaluation.Statement;

/** A model, and the statement that it gave before the user added to it. */
public record Origin(Source source, Statement statement) {}
