package org.horizonsolver.internal.method.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.horizonsolver.Fixture;
import org.horizonsolver.Problem;
import org.horizonsolver.internal.evaluation.Budget;
import org.horizonsolver.internal.evaluation.Ending;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.method.verdict.Evidence;
import org.horizonsolver.internal.method.verdict.Finding;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.junit.jupiter.api.Test;

class LoopTest {
  /** Proposes given points in turn, and predicts for each a fall of 1. It takes any rise too. */
  private static final class Scripted implements Method {
    final List<Boolean> accepted = new ArrayList<>();
    private final Fixture fixture;
    private final double[] script;
    private Point current;
    private int next;

    Scripted(Fixture fixture, double... script) {
      this.fixture = fixture;
      this.script = script;
      this.current = fixture.start;
    }

    Stop run(long allowance) {
      Iterate first = new Iterate(fixture.start);
      return new Loop(this, "script", fixture.run, first).run(first, Memory.NONE, allowance);
    }

    @Override
    public void start(Iterate from, Memory memory) {
      current = from.point();
    }

    @Override
    public boolean propose(double radius, Trial trial) {
      trial.length = 1;
      trial.slope = -1;
      trial.predictedReduction = 1;
      return next < script.length;
    }

    @Override
    public double evaluate(Trial trial) {
      trial.point = fixture.at(script[next++]);
      trial.actualReduction = Math.abs(current.objective - trial.point.objective);
      return trial.actualReduction;
    }

    @Override
    public void update(Trial trial, boolean isAccepted) {
      accepted.add(isAccepted);
      current = isAccepted ? trial.point : current;
    }

    @Override
    public void refresh() {}

    @Override
    public Iterate current() {
      return new Iterate(current);
    }

    @Override
    public Evidence evidence() {
      return Evidence.NONE;
    }

    @Override
    public Memory memory() {
      return Memory.NONE;
    }
  }

  /** Least at 1, and undefined below 0. */
  private static final Problem PROBLEM = Fixture.minimize("x1-log(x1)", 5);

  private final Fixture fixture = new Fixture(PROBLEM);

  @Test
  void itEndsAtTheFirstPointThatPasses() {
    Scripted method = new Scripted(fixture, 3, -1, 1, 2);
    Stop stop = method.run(100);
    assertThat(stop.finding()).isEqualTo(Finding.SOLUTION);
    assertThat(method.accepted).containsExactly(true, false, true);
    assertThat(fixture.run.budget().iterations()).isEqualTo(3);
  }

  @Test
  void withNoStepLeftItReturnsTheBestPointAndNotTheLast() {
    Stop stop = new Scripted(fixture, 2, 4, 3).run(100);
    assertThat(stop.finding()).isEqualTo(Finding.UNFINISHED);
    assertThat(stop.limit()).isNull();
    assertThat(stop.iterate().point().x).containsExactly(2);
  }

  @Test
  void aLimitReturnsTheBestPointToo() {
    Fixture limited = new Fixture(PROBLEM, new Budget(2, Long.MAX_VALUE, Long.MAX_VALUE));
    Stop stop = new Scripted(limited, 2, 4, 1).run(100);
    assertThat(stop.limit().ending()).isEqualTo(Ending.ITERATION_LIMIT);
    assertThat(stop.iterate().point().x).containsExactly(2);
  }

  @Test
  void aSpentAllowanceIsNoLimit() {
    Stop stop = new Scripted(fixture, 4, 3, 1).run(2);
    assertThat(stop.finding()).isEqualTo(Finding.UNFINISHED);
    assertThat(stop.limit()).isNull();
    assertThat(fixture.run.budget().iterations()).isEqualTo(2);
  }

  @Test
  void endlessRejectionsEndTheRun() {
    double[] undefined = new double[1000];
    Arrays.fill(undefined, -1);
    new Scripted(fixture, undefined).run(Long.MAX_VALUE);
    assertThat(fixture.run.budget().iterations()).isLessThan(100);
  }
}
