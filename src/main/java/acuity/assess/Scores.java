package acuity.assess;

import java.util.List;

/**
 * The result of a {@link Comparison}.
 *
 * @param planes the score of each plane
 * @param all the score of all planes together
 */
public record Scores(List<Score> planes, Score all) {}
