package acuity.survey.spectrum;

/** The weighted moments of pixel differences, which tell a scene from noise. */
final class DifferenceMoments {
  private double weights;
  private double squares;
  private double fourths;

  void add(double difference, double weight) {
    double square = difference * difference;
    weights += weight;
    squares += weight * square;
    fourths += weight * square * square;
  }

  void add(DifferenceMoments other) {
    weights += other.weights;
    squares += other.squares;
    fourths += other.fourths;
  }

  /** 3 for Gaussian noise, however it is filtered. A scene's outlines make it larger. */
  double kurtosis() {
    return squares > 0 ? weights * fourths / (squares * squares) : 0;
  }
}
