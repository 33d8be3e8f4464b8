package acuity.report;

import acuity.image.Internal;
import acuity.image.Region;
import java.util.Map;

/** ROIs that a command has found, by name, for a host that keeps a list of them. */
@Internal
public record FoundRegions(Map<String, Region> byName) {}
