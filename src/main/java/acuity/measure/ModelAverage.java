package acuity.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;

/**
 * Bayesian averaging over the amplitudes of the effects. A model gives each effect one of a few
 * amplitudes, zero among them, and counts by its posterior probability. So a term is used as far as
 * the data support it, and doubt about the model is part of the covariance.
 */
final class ModelAverage {

  private static final List<Effect> OPTIONAL =
      Arrays.stream(Effect.values()).filter(Effect::isOptional).toList();

  /** The amplitude of a shift once the feature has been centred. */
  private static final double SETTLED = 0.01;

  private static final int BITS_PER_EFFECT = 3;
  private static final int MAX_SWEEPS = 4;
  private static final int EXPANSIONS = 8;
  private static final int MAX_AVERAGED = 40;

  /** Models less probable than the best by this logarithm are ignored. */
  private static final double WINDOW = 5;

  /** {@code key} packs the index of each effect's amplitude. */
  private record Model(long key, Equations.Posterior posterior, double logProbability) {}

  /** The posterior mean of all coefficients, and the covariance of the leading ones. */
  @SuppressWarnings("ArrayRecordComponent")
  record Moments(double[] mean, DMatrixRMaj covariance) {}

  private final Equations equations;
  private final Map<Long, Model> tried = new LinkedHashMap<>();

  private ModelAverage(Equations equations) {
    this.equations = equations;
  }

  static Moments of(Equations equations, int leading) {
    ModelAverage search = new ModelAverage(equations);
    search.climb();
    search.explore();
    return search.average(leading);
  }

  private static int level(long key, Effect effect) {
    return (int) (key >> shift(effect)) & ((1 << BITS_PER_EFFECT) - 1);
  }

  private static long with(long key, Effect effect, int level) {
    return key + ((long) (level - level(key, effect)) << shift(effect));
  }

  @SuppressWarnings("EnumOrdinal") // A key never leaves this class.
  private static int shift(Effect effect) {
    return BITS_PER_EFFECT * effect.ordinal();
  }

  private Model model(long key) {
    return tried.computeIfAbsent(key, this::evaluate);
  }

  private Model evaluate(long key) {
    Equations.Posterior posterior =
        equations.solve(
            effect -> effect == Effect.POSITION ? SETTLED : effect.amplitude(level(key, effect)));
    double logProbability = posterior.logEvidence();
    for (Effect effect : OPTIONAL) {
      logProbability += Math.log(effect.probability(level(key, effect)));
    }
    return new Model(key, posterior, logProbability);
  }

  /**
   * Changes one effect at a time, from the likeliest lens and from the model with every graded
   * effect.
   */
  private void climb() {
    long everything = 0;
    for (Effect effect : OPTIONAL) {
      everything = with(everything, effect, effect.levels() - 2);
    }
    Model simple = model(0);
    for (Lens lens : Lens.values()) {
      simple = likelier(simple, model(with(0, lens.effect(), 1)));
    }
    climbFrom(simple);
    climbFrom(model(everything));
  }

  private void climbFrom(Model start) {
    Model best = start;
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      for (int e = OPTIONAL.size() - 1; e >= 0; e--) {
        best = improve(best, OPTIONAL.get(e));
      }
    }
  }

  /** Tries an effect's absence, a middling amplitude, and those next to its present one. */
  private Model improve(Model start, Effect effect) {
    Model best = likelier(start, model(with(start.key(), effect, 0)));
    int level = level(best.key(), effect);
    if (level == 0) {
      return likelier(best, model(with(best.key(), effect, effect.levels() / 2)));
    }
    Model lower = model(with(best.key(), effect, level - 1));
    Model higher = model(with(best.key(), effect, Math.min(effect.levels() - 1, level + 1)));
    return likelier(best, likelier(lower, higher));
  }

  private static Model likelier(Model first, Model second) {
    return second.logProbability() > first.logProbability() ? second : first;
  }

  /** Tries the neighbours of the most probable models. */
  private void explore() {
    Set<Long> expanded = new HashSet<>();
    for (int i = 0; i < EXPANSIONS; i++) {
      for (Model model : probable()) {
        if (expanded.add(model.key())) {
          tryNeighbours(model.key());
          break;
        }
      }
    }
  }

  private void tryNeighbours(long key) {
    for (Effect effect : OPTIONAL) {
      int level = level(key, effect);
      model(with(key, effect, Math.max(0, level - 1)));
      model(with(key, effect, Math.min(effect.levels() - 1, level + 1)));
    }
  }

  private List<Model> probable() {
    List<Model> models = new ArrayList<>(tried.values());
    models.sort(Comparator.comparingDouble(model -> -model.logProbability()));
    double least = models.get(0).logProbability() - WINDOW;
    models.removeIf(model -> model.logProbability() < least);
    return models.subList(0, Math.min(MAX_AVERAGED, models.size()));
  }

  private Moments average(int size) {
    List<Model> models = probable();
    double top = models.get(0).logProbability();
    double[] weights =
        models.stream().mapToDouble(model -> Math.exp(model.logProbability() - top)).toArray();
    double total = Arrays.stream(weights).sum();
    List<double[]> means = models.stream().map(model -> model.posterior().mean()).toList();
    double[] mean = new double[means.get(0).length];
    for (int m = 0; m < weights.length; m++) {
      for (int k = 0; k < mean.length; k++) {
        mean[k] += weights[m] / total * means.get(m)[k];
      }
    }
    DMatrixRMaj covariance = new DMatrixRMaj(size, size);
    for (int m = 0; m < weights.length; m++) {
      models.get(m).posterior().addCovariance(weights[m] / total, covariance);
      double[] own = means.get(m);
      for (int j = 0; j < size; j++) {
        for (int k = 0; k < size; k++) {
          covariance.data[j * size + k] +=
              weights[m] / total * (own[j] - mean[j]) * (own[k] - mean[k]);
        }
      }
    }
    return new Moments(mean, covariance);
  }
}
