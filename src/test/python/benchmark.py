"""Times Acuity and its peers on the same data, and prints the ratios. bin/benchmark runs it."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import cv2
import numpy as np
from osgeo import gdal

ACUITY = str(Path(__file__).resolve().parents[3] / "bin" / "acuity")


def median_seconds(work, runs: int) -> float:
    """The median of so many runs, after one that warms the caches."""
    times = []
    for _ in range(runs + 1):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times[1:])


def jmh_seconds(report: str) -> dict[str, float]:
    return {
        entry["benchmark"].rsplit(".", 1)[1]: statistics.median(sum(entry["primaryMetric"]["rawData"], [])) / 1000
        for entry in json.loads(Path(report).read_text())
    }


def opencv_seconds() -> tuple[float, float]:
    """Restoring and enlarging, and haze. Each allocates its output, as ours does."""
    image = np.random.default_rng(1).integers(8000, 12000, (4096, 4096)).astype(np.float32)
    gaussian = cv2.getGaussianKernel(9, 1, cv2.CV_32F)
    observed = image[:2048, :2048].copy()

    def restore() -> None:
        sharp = cv2.sepFilter2D(image, -1, gaussian, gaussian, borderType=cv2.BORDER_REFLECT)
        cv2.resize(sharp, None, fx=2, fy=2, interpolation=cv2.INTER_LANCZOS4)

    def haze() -> None:
        estimate, scratch = observed.copy(), np.empty_like(observed)
        for _ in range(20):
            cv2.sepFilter2D(estimate, -1, gaussian, gaussian, scratch, borderType=cv2.BORDER_REFLECT)
            cv2.subtract(observed, scratch, scratch)
            cv2.add(estimate, scratch, estimate)
            cv2.max(estimate, 0.0, estimate)

    return median_seconds(restore, 9), median_seconds(haze, 9)


def write_scenes(folder: Path) -> None:
    """A band of 7000 pixels a side, and a pan image of 4000 with its four bands."""
    rng = np.random.default_rng(1)

    def ground(side: int) -> np.ndarray:
        octaves = (rng.normal(size=(side // step, side // step)).astype(np.float32) for step in (2, 8, 40))
        return 10000 + 600 * sum(cv2.resize(octave, (side, side), interpolation=cv2.INTER_CUBIC) for octave in octaves)

    def write(name: str, bands: list[np.ndarray], pixel: float) -> None:
        side = len(bands[0])
        file = gdal.GetDriverByName("GTiff").Create(str(folder / name), side, side, len(bands), gdal.GDT_UInt16)
        file.SetGeoTransform((500000, pixel, 0, 4000000, 0, -pixel))
        for number, band in enumerate(bands, 1):
            file.GetRasterBand(number).WriteArray(band + rng.normal(0, 10, band.shape).astype(np.float32))

    write("band.tif", [ground(7000)], 30)
    pan = ground(4000)
    write("pan.tif", [pan], 1)
    coarse = cv2.resize(cv2.GaussianBlur(pan, (0, 0), 1.6), (1000, 1000), interpolation=cv2.INTER_AREA)
    write("bands.tif", [gain * coarse + 0.1 * ground(1000) for gain in (0.6, 0.8, 1.0, 1.2)], 4)


def processes(folder: Path, lines: dict[str, str], runs: int) -> dict[str, tuple[float, float]]:
    """The seconds and peak megabytes of whole processes. They take turns, so that a busy spell slows all alike."""
    times: dict[str, list[float]] = {name: [] for name in lines}
    peaks = dict.fromkeys(lines, 0.0)
    for _ in range(runs + 1):
        for name, line in lines.items():
            words = [ACUITY if word == "acuity" else word for word in line.split()]
            (folder / "out.tif").unlink(missing_ok=True)
            os.sync()
            start = time.perf_counter()
            done = subprocess.run(["time", "-f", "%M", *words], cwd=folder, check=True, capture_output=True, text=True)
            times[name].append(time.perf_counter() - start)
            peaks[name] = max(peaks[name], int(done.stderr.split()[-1]) / 1024)
    return {name: (statistics.median(times[name][1:]), peaks[name]) for name in lines}


def main() -> None:
    ours = jmh_seconds(sys.argv[1])
    opencv_restore, opencv_haze = opencv_seconds()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_scenes(folder)
        subprocess.run([ACUITY, *"simulate --size 32 --cnr 100 --depth 16 --output edge.tif".split()],
                       cwd=folder, check=True, capture_output=True)
        runs = processes(folder, {
            "measure": "acuity measure edge.tif",
            "restore": "acuity restore band.tif --sigma 0.6 --scale 2 --output out.tif",
            "gdal_translate": "gdal_translate -r cubic -outsize 200% 200% band.tif out.tif",
            "vips": "vips resize band.tif out.tif 2",
            "pansharpen": "acuity pansharpen bands.tif --pan pan.tif --output out.tif",
            "gdal_pansharpen": "gdal_pansharpen.py pan.tif bands.tif out.tif",
        }, runs=9)
    rows = [
        ("Restore and enlarge", "OpenCV, `sepFilter2D` and Lanczos-4", ours["restore"], opencv_restore),
        ("The same", "ImageJ's bicubic alone", ours["restore"], ours["imageJBicubic"]),
        ("The same", "Our own two steps", ours["restore"], ours["twoSteps"]),
        ("The same", "Copying the output", ours["restore"], ours["copyOutput"]),
        ("The same, 16-bit", "Our float case", ours["restoreShorts"], ours["restore"]),
        ("The same, in a no-data collar", "Without one", ours["restoreWithCollar"], ours["restore"]),
        ("The same, on one thread", "On two", ours["restoreOnOneThread"], ours["restore"]),
        ("Haze", "The same loop in OpenCV", ours["haze"], opencv_haze),
        ("`acuity restore`", "`gdal_translate -r cubic`", runs["restore"][0], runs["gdal_translate"][0]),
        ("The same", "`vips resize`", runs["restore"][0], runs["vips"][0]),
        ("`acuity pansharpen`", "`gdal_pansharpen.py`", runs["pansharpen"][0], runs["gdal_pansharpen"][0]),
    ]
    print("| Work | Peer | Ours, ms | Peer, ms | Ratio |\n|---|---|---|---|---|")
    for work, peer, own, other in rows:
        print(f"| {work} | {peer} | {1000 * own:.0f} | {1000 * other:.0f} | {own / other:.2f} |")
    print(f"\n`acuity measure` takes {runs['measure'][0]:.2f} s. Peak memory, in MB:")
    print(", ".join(f"{name} {peak:.0f}" for name, (_, peak) in runs.items()) + ".")


if __name__ == "__main__":
    main()
