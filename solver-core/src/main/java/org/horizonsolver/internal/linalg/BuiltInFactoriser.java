package org.horizonsolver.internal.linalg;

import org.horizonsolver.internal.kernel.Context;
import org.jspecify.annotations.Nullable;

/** Horizon's own factorisations. Each gets its workspace when it is first used. */
final class BuiltInFactoriser implements Factoriser {
  private final Context context;
  private @Nullable BlockReflector block;
  private @Nullable PivotedQr pivoted;
  private @Nullable RecursiveLu recursive;

  BuiltInFactoriser(Context context) {
    this.context = context;
  }

  @Override
  public void qr(int m, int n, double[] a, double[] tau) {
    if (block == null) {
      block = new BlockReflector(context);
    }
    for (int first = 0; first < n; first += BlockReflector.WIDTH) {
      int end = Math.min(n, first + BlockReflector.WIDTH);
      block.clear(m - first);
      block.factor(end - first, a, first + first * m, m, tau, first);
      block.applyTransposed(n - end, a, first + end * m, m);
    }
  }

  @Override
  public void pivotedQr(int m, int n, double[] a, double[] tau, int[] order) {
    if (pivoted == null) {
      pivoted = new PivotedQr(context);
    }
    pivoted.factor(m, n, a, tau, order);
  }

  @Override
  public void lu(int n, double[] a, int[] swaps) {
    if (recursive == null) {
      recursive = new RecursiveLu(context);
    }
    recursive.factor(n, a, swaps);
  }
}
