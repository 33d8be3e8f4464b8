package acuity.measure;

import java.util.List;

/** A region of a real image, with the MTF50 that sfrmat5 and MTF Mapper 0.7.38 find there. */
record RealEdge(String file, int x, int y, int width, int height, double sfrmat, double mapper) {
  static List<RealEdge> all() {
    return List.of(
        new RealEdge("h_edge.tif", 0, 0, 300, 125, 0.195, 0.201),
        new RealEdge("v_edge.tif", 0, 0, 125, 300, 0.195, 0.201),
        new RealEdge("h_edge_mono.tif", 0, 0, 300, 125, 0.195, 0.201),
        new RealEdge("chart.jpg", 745, 470, 84, 240, 0.355, 0.355),
        new RealEdge("baotou.tif", 44, 18, 28, 26, 0.181, 0.169),
        new RealEdge("baotou.tif", 32, 58, 28, 26, 0.180, 0.168),
        new RealEdge("baotou.tif", 18, 30, 26, 28, 0.188, 0.176),
        new RealEdge("baotou.tif", 59, 43, 26, 28, 0.187, 0.169),
        new RealEdge("dental.tif", 100, 70, 400, 160, 0.130, 0.135));
  }

  Measurement measure() {
    return Mtf.measure(
        Images.crop(Images.read(file, Images.LUMINANCE), x, y, width, height),
        MeasureOptions.defaults());
  }
}
