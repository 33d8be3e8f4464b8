// Checks Acuity on an edge whose MTF is known: simulates one, measures it with each method, and
// prints how far each is from the truth. Change the optics and the noise to match your system.

run("Simulate Target...", "target=edge optics=diffraction sigma=0.8 angle=5 cnr=100 seed=1");
truth = getResult("mtf50", nResults - 1);
print("True MTF50: " + d2s(truth, 4) + " cycles per pixel");

methods = newArray("fit", "polynomial", "iso12233");
for (i = 0; i < methods.length; i++) {
  run("Measure MTF...", "roi=all method=" + methods[i]);
  measured = getResult("mtf50", nResults - 1);
  sd = getResult("mtf50_sd", nResults - 1);
  error = 100 * (measured / truth - 1);
  print(methods[i] + ": " + d2s(measured, 4) + " +/- " + d2s(sd, 4) + ", off by " + d2s(error, 1) + "%");
}
