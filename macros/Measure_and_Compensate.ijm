// Measures the blur in the selection, then sharpens the whole image. First draw a box round a
// slanted edge or line. With no image open, it works on a simulated scene.

if (nImages == 0) {
  run("Simulate Target...", "target=scene sigma=1 cnr=200");
  roi = "roi=" + getResultString("roi", nResults - 1);
} else {
  roi = "";  // Left out, it is the selection.
}

run("Measure MTF...", roi);
print("MTF at Nyquist: " + d2s(getResult("mtf_nyquist", nResults - 1), 3));

run("Compensate MTF...", roi + " noise=8");
before = getResult("mtf50_before", nResults - 1);
after = getResult("mtf50_after", nResults - 1);
print(getTitle() + ": MTF50 went from " + d2s(before, 3) + " to " + d2s(after, 3) + " cycles per pixel");
