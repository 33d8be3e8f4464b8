package acuity.assess;

import java.util.List;

/** The score of each plane, and that of all of them together. */
public record Scores(List<Score> planes, Score all) {}
