package org.horizonsolver.bench.hipparchus;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.bodies.OneAxisEllipsoid;
import org.orekit.estimation.leastsquares.BatchLSEstimator;
import org.orekit.estimation.measurements.GroundStation;
import org.orekit.estimation.measurements.ObservableSatellite;
import org.orekit.estimation.measurements.Range;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.frames.Frame;
import org.orekit.frames.Frames;
import org.orekit.frames.TopocentricFrame;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.conversion.DormandPrince853IntegratorBuilder;
import org.orekit.propagation.conversion.NumericalPropagatorBuilder;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.OffsetModel;
import org.orekit.time.TimeScales;
import org.orekit.utils.Constants;
import org.orekit.utils.IERSConventions;
import org.orekit.utils.PVCoordinates;

/**
 * Orekit's batch estimate of a low orbit under J₂, from simulated ranges of three stations over
 * half a day. It reads no data files: the Earth's orientation has no corrections.
 */
final class OrbitDetermination {
  private static final double SPAN = 12 * 3600;
  private static final double SPACING = 60;
  private static final double RANGE_ERROR = 5;
  private static final double LEAST_ELEVATION = Math.toRadians(5);

  /** In metres: the estimate ends when a step is shorter. */
  private static final double THRESHOLD = 1e-2;

  private static final int MOST_EVALUATIONS = 200;

  private final Frame earthFrame;
  private final Orbit truth;
  private final List<Range> ranges = new ArrayList<>();

  OrbitDetermination() {
    TimeScales times =
        TimeScales.of(
            List.of(new OffsetModel(new DateComponents(2017, 1, 1), 37)),
            (conventions, scales) -> List.of());
    Frames frames =
        Frames.of(
            times,
            () -> {
              throw new UnsupportedOperationException("no ephemerides are loaded");
            });
    this.earthFrame = frames.getITRF(IERSConventions.IERS_2010, true);
    AbsoluteDate epoch = new AbsoluteDate(2026, 1, 1, times.getTAI());
    this.truth =
        new KeplerianOrbit(
            7.2e6,
            0.01,
            1.4,
            0.5,
            1,
            0,
            PositionAngleType.TRUE,
            frames.getGCRF(),
            epoch,
            Constants.WGS84_EARTH_MU);
    simulate();
  }

  private void simulate() {
    OneAxisEllipsoid earth =
        new OneAxisEllipsoid(
            Constants.WGS84_EARTH_EQUATORIAL_RADIUS, Constants.WGS84_EARTH_FLATTENING, earthFrame);
    List<GroundStation> stations =
        Stream.of(
                new GeodeticPoint(1.18, 0.36, 400),
                new GeodeticPoint(0.09, -0.92, 20),
                new GeodeticPoint(-0.51, 2.01, 250))
            .map(
                place ->
                    new GroundStation(
                        new TopocentricFrame(earth, place, "at " + place.getLongitude())))
            .toList();
    for (GroundStation station : stations) {
      Stream.of(
              station.getPrimeMeridianOffsetDriver(),
              station.getPolarOffsetXDriver(),
              station.getPolarOffsetYDriver())
          .forEach(driver -> driver.setReferenceDate(truth.getDate()));
    }
    Propagator propagator = builder(truth).buildPropagator();
    ObservableSatellite satellite = new ObservableSatellite(0);
    Random random = new Random(1);
    for (double time = SPACING; time <= SPAN; time += SPACING) {
      SpacecraftState state = propagator.propagate(truth.getDate().shiftedBy(time));
      for (GroundStation station : stations) {
        if (station
                .getBaseFrame()
                .getElevation(state.getPosition(), state.getFrame(), state.getDate())
            > LEAST_ELEVATION) {
          double exact =
              new Range(station, true, state.getDate(), 0, RANGE_ERROR, 1, satellite)
                  .estimateWithoutDerivatives(new SpacecraftState[] {state})
                  .getEstimatedValue()[0];
          ranges.add(
              new Range(
                  station,
                  true,
                  state.getDate(),
                  exact + RANGE_ERROR * random.nextGaussian(),
                  RANGE_ERROR,
                  1,
                  satellite));
        }
      }
    }
  }

  private NumericalPropagatorBuilder builder(Orbit first) {
    NumericalPropagatorBuilder builder =
        new NumericalPropagatorBuilder(
            new CartesianOrbit(first),
            new DormandPrince853IntegratorBuilder(1e-3, 300, 1e-3),
            PositionAngleType.TRUE,
            1);
    builder.addForceModel(
        new J2OnlyPerturbation(
            Constants.WGS84_EARTH_MU,
            Constants.WGS84_EARTH_EQUATORIAL_RADIUS,
            -Constants.WGS84_EARTH_C20,
            earthFrame));
    return builder;
  }

  int rangeCount() {
    return ranges.size();
  }

  /** An estimator whose first guess is off by so many metres, and a thousandth of that a second. */
  BatchLSEstimator estimator(LeastSquaresOptimizer optimizer, double miss) {
    PVCoordinates error =
        new PVCoordinates(
            new Vector3D(0.6, -0.8, 0).scalarMultiply(miss),
            new Vector3D(0, 0.6, 0.8).scalarMultiply(miss / 1000));
    Orbit guess =
        new CartesianOrbit(
            new PVCoordinates(1, truth.getPVCoordinates(), 1, error),
            truth.getFrame(),
            truth.getDate(),
            truth.getMu());
    BatchLSEstimator estimator = new BatchLSEstimator(optimizer, builder(guess));
    ranges.forEach(estimator::addMeasurement);
    estimator.setParametersConvergenceThreshold(THRESHOLD);
    estimator.setMaxIterations(MOST_EVALUATIONS);
    estimator.setMaxEvaluations(MOST_EVALUATIONS);
    return estimator;
  }

  /** How far an estimate's first position is from the true one, in metres. */
  double miss(Propagator estimate) {
    return estimate.getInitialState().getPosition().distance(truth.getPosition());
  }
}
