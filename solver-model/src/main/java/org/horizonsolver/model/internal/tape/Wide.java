package org.horizonsolver.model.internal.tape;

/**
 * A number with a double's precision and a far wider range: mantissa × 2^exponent. The mantissa's
 * size is in [1, 2), unless it is zero, infinite or NaN; then the exponent is 0.
 */
record Wide(double mantissa, long exponent) {
  static final Wide ZERO = new Wide(0, 0);
  static final Wide ONE = new Wide(1, 0);
  static final Wide NAN = new Wide(Double.NaN, 0);

  /** Beyond this a double cannot hold the exponent, so a logarithm says nothing of the mantissa. */
  private static final long MOST_EXPONENT = 1L << 53;

  /** A shift that takes any mantissa out of a double's range. */
  private static final int FULL_SHIFT = 1100;

  private static final double LN_2 = Math.log(2);

  /** ln 2 in two parts. The first ends in zeros, so that its multiples are exact. */
  private static final double LN_2_HEAD = 0x1.62e42feep-1;

  private static final double LN_2_TAIL = 0x1.a39ef35793c76p-33;

  static Wide of(double value) {
    return of(value, 0);
  }

  private static Wide of(double value, long shift) {
    if (value == 0 || !Double.isFinite(value)) {
      return new Wide(value, 0);
    } else if (Math.abs(value) < Double.MIN_NORMAL) {
      return of(value * 0x1p64, shift - 64);
    }
    int own = Math.getExponent(value);
    long exponent = shift + own;
    if (Math.abs(exponent) > MOST_EXPONENT) {
      return exponent > 0 ? NAN : ZERO;
    }
    return new Wide(Math.scalb(value, -own), exponent);
  }

  /** The nearest double, which may be zero or infinite. */
  double narrow() {
    return Math.scalb(mantissa, (int) Math.max(-FULL_SHIFT, Math.min(FULL_SHIFT, exponent)));
  }

  boolean isZero() {
    return mantissa == 0;
  }

  boolean isFinite() {
    return Double.isFinite(mantissa);
  }

  double sign() {
    return Math.signum(mantissa);
  }

  Wide abs() {
    return new Wide(Math.abs(mantissa), exponent);
  }

  Wide negated() {
    return new Wide(-mantissa, exponent);
  }

  Wide plus(Wide other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    long common = Math.max(exponent, other.exponent);
    return of(inUnitsOf(common) + other.inUnitsOf(common), common);
  }

  private double inUnitsOf(long larger) {
    return Math.scalb(mantissa, (int) Math.max(-FULL_SHIFT, exponent - larger));
  }

  Wide minus(Wide other) {
    return plus(other.negated());
  }

  Wide times(Wide other) {
    return of(mantissa * other.mantissa, exponent + other.exponent);
  }

  Wide times(double factor) {
    return times(of(factor));
  }

  Wide over(Wide other) {
    return of(mantissa / other.mantissa, exponent - other.exponent);
  }

  Wide squared() {
    return times(this);
  }

  Wide max(Wide other) {
    double lead = minus(other).sign();
    return lead >= 0 ? this : lead < 0 ? other : NAN;
  }

  Wide min(Wide other) {
    return negated().max(other.negated()).negated();
  }

  Wide sqrt() {
    return of(Math.sqrt((exponent & 1) == 0 ? mantissa : 2 * mantissa), exponent >> 1);
  }

  Wide exp() {
    double power = narrow();
    double plain = Math.exp(power);
    if (isNormal(plain) || Double.isNaN(plain)) {
      return of(plain);
    }
    double twos = Math.rint(power / LN_2);
    if (Math.abs(twos) > (double) MOST_EXPONENT) {
      return twos > 0 ? NAN : ZERO;
    }
    return of(Math.exp((power - twos * LN_2_HEAD) - twos * LN_2_TAIL), (long) twos);
  }

  /** The natural logarithm, which a double always holds. */
  double log() {
    double plain = narrow();
    double twos = (double) exponent;
    return isNormal(plain)
        ? Math.log(plain)
        : twos * LN_2_HEAD + (Math.log(mantissa) + twos * LN_2_TAIL);
  }

  Wide pow(double power) {
    double base = narrow();
    double plain = Math.pow(base, power);
    if (isZero() || !isFinite() || (isNormal(base) && isNormal(plain))) {
      return of(plain);
    }
    Wide size = of(power * abs().log()).exp();
    return mantissa > 0 ? size : size.times(Math.pow(-1, power));
  }

  private static boolean isNormal(double value) {
    return Math.abs(value) >= Double.MIN_NORMAL && Math.abs(value) <= Double.MAX_VALUE;
  }
}
