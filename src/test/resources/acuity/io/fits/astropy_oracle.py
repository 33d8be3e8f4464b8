"""Astropy as the independent writer and reader of FITS files, for FitsAstropyTest.

make FOLDER   writes files of many forms, and beside each its true values as doubles, top row first
check FOLDER  prints what is wrong with the copies and the resampled images, or nothing
"""
import gzip
import sys
import warnings
from pathlib import Path

import numpy as np
from astropy.io import fits
from astropy.wcs import WCS

WIDTH, HEIGHT = 37, 22
rng = np.random.default_rng(1)


def noise(dtype, planes=()):
    shape = (*planes, HEIGHT, WIDTH)
    if np.dtype(dtype).kind == "f":
        return rng.normal(100, 30, shape).astype(dtype)
    limits = np.iinfo(dtype)
    return rng.integers(max(limits.min, -2**50), min(limits.max, 2**50), shape, dtype, endpoint=True)


def with_cards(hdu, **cards):
    hdu.header.update(cards)
    return hdu


def forms():
    for dtype in "u1 i1 u2 i2 u4 i4 i8 u8 f4 f8".split():
        yield f"plain_{dtype}.fits", [fits.PrimaryHDU(noise(dtype))]
    for dtype in "u1 i2 i4 f4".split():
        data = noise(dtype)
        blank = {} if dtype == "f4" else {"BLANK": int(data[3, 4])}
        hdu = with_cards(fits.PrimaryHDU(data), BSCALE=-0.001, BZERO=70000.5, BUNIT="K", **blank)
        yield f"scaled_{dtype}.fits", [hdu]
    gaps = noise("f4")
    gaps[2:5, 7:9] = np.nan
    hdu = with_cards(fits.PrimaryHDU(gaps), DATAMIN=float(np.nanmin(gaps)), OBJECT="O'Neil / 1")
    hdu.header["HIERARCH ESO DET GAIN"] = 1.5
    hdu.header["LONG"] = "word " * 40
    hdu.header["HISTORY"] = "flat-fielded"
    yield "cards.fits", [hdu]
    yield "cube.fits", [fits.PrimaryHDU(noise("i2", (3,)))]
    yield "radio.fits", [fits.PrimaryHDU(noise("f4", (1, 2, 1)))]
    yield "gzipped.fits.gz", [fits.PrimaryHDU(noise("u2", (2,)))]
    primary = with_cards(fits.PrimaryHDU(), TELESCOP="Hale")
    yield "extension.fits", [primary, fits.ImageHDU(noise("u2"), name="SCI")]
    table = fits.BinTableHDU.from_columns([fits.Column("a", "E", array=[1, 2])], name="STARS")
    images = [fits.ImageHDU(noise("f4"), name=name) for name in ("SCI", "ERR")]
    yield "several.fits", [primary, table, *images]
    for method in "RICE_1", "GZIP_1", "GZIP_2", "HCOMPRESS_1":
        for dtype in "u1 u2 i2 f4".split():
            hdu = fits.CompImageHDU(noise(dtype), compression_type=method, quantize_method=1, dither_seed=5)
            yield f"tiled_{method}_{dtype}.fits.fz", [primary, hdu]
    for name, data, keys in [
        ("cube", noise("i2", (3,)), {}),
        ("squares", noise("i4") // 4, {"tile_size": (16, 16)}),
        ("gaps", gaps, {"quantize_method": 2, "dither_seed": 5}),
        ("undithered", noise("f8"), {"quantize_method": -1}),
        ("lossless", noise("f4"), {"compression_type": "GZIP_2", "quantize_level": 0}),
        ("plio", noise("u1").astype("i4"), {"compression_type": "PLIO_1"}),
    ]:
        yield f"tiled_{name}.fits.fz", [primary, fits.CompImageHDU(data, **keys)]
    sky = dict(CTYPE1="RA---TAN", CTYPE2="DEC--TAN", CRVAL1=150, CRVAL2=40, CRPIX1=11.5, CRPIX2=7)
    delta = dict(CDELT1=-0.001, CDELT2=0.002)
    cd = dict(CD1_1=-0.001, CD1_2=0.0003, CD2_1=0.0002, CD2_2=0.001)
    sip = dict(CTYPE1="RA---TAN-SIP", CTYPE2="DEC--TAN-SIP", A_ORDER=2, B_ORDER=2, A_0_2=1e-3, B_1_1=2e-3)
    for name, cards in [
        ("cdelt", delta),
        ("crota", {**delta, "CROTA2": 25}),
        ("pc", {**delta, "PC1_2": 0.3}),
        ("cd", cd),
        ("sip", {**cd, **sip, "DATASEC": "[1:37,1:22]"}),
    ]:
        # Cubic convolution reproduces a ramp, so each result's pixel tells where it came from.
        ramps = np.indices((HEIGHT, WIDTH), "f4")
        yield f"wcs_{name}.fits", [with_cards(fits.PrimaryHDU(ramps), **{**sky, **cards})]


def first_image(hdus):
    return next(hdu for hdu in hdus if hdu.is_image and hdu.header["NAXIS"] >= 2)


def true_values(path):
    with fits.open(path, do_not_scale_image_data=True) as hdus:
        hdu = first_image(hdus)
        stored, header = hdu.data, hdu.header
        if header.get("BZERO") == 2**63:
            return (stored.astype("u8") + np.uint64(2**63)).astype("f8")
        values = stored.astype("f8") * header.get("BSCALE", 1) + header.get("BZERO", 0)
        return np.where(stored == header.get("BLANK"), np.nan, values)


def make(folder):
    for name, hdus in forms():
        fits.HDUList(hdus).writeto(folder / name, checksum=name in ("cards.fits", "extension.fits"))
        true_values(folder / name)[..., ::-1, :].astype(">f8").tofile(folder / f"{name}.raw")
    make_blanks(folder)


def make_blanks(folder):
    """Astropy writes no ZBLANK, so one quantised value of a file is declared to be missing."""
    source = folder / "tiled_GZIP_2_f4.fits.fz"
    with fits.open(source, disable_image_compression=True) as (primary, table):
        tiles = [gzip.decompress(bytes(tile)) for tile in table.data["COMPRESSED_DATA"]]
        # GZIP_2 puts the values' lowest bytes last, and these values have no others.
        quantised = np.array([list(tile[-WIDTH:]) for tile in tiles])
        table.header["ZBLANK"] = blank = int(quantised[3, 4])
        fits.HDUList([primary, table]).writeto(folder / "blanks.fz")
    values = np.where(quantised == blank, np.nan, true_values(source))
    values[::-1].astype(">f8").tofile(folder / "blanks.fz.raw")


def check_copy(source, copy):
    # Two readers of quantised floats may differ in the last bit.
    last_bit = np.spacing(np.float32(200)) if "tiled" in source.name else 0
    if not np.allclose(true_values(source), true_values(copy), 0, last_bit, equal_nan=True):
        yield "other values"
    if not any(word in source.name for word in ("tiled", "several", "_i8", "_u8")):
        with fits.open(source, do_not_scale_image_data=True) as a:
            with fits.open(copy, do_not_scale_image_data=True) as b:
                difference = fits.FITSDiff(a, b)
                if not difference.identical:
                    yield difference.report()


def check_sky(source, result):
    y, x = fits.getdata(result)
    inside = (x > 3) & (x < WIDTH - 4) & (y > 3) & (y < HEIGHT - 4)
    rows, columns = np.nonzero(inside)
    before, after = (WCS(fits.getheader(path), naxis=2) for path in (source, result))
    if "rotated" in result.name:
        before.sip = None
    error = np.subtract(before.all_pix2world(x[inside], y[inside], 0), after.all_pix2world(columns, rows, 0))
    # A hundredth of a pixel.
    if not np.abs(error).max() < 1e-5:
        yield f"is {np.abs(error).max()} degrees off"


def check(folder):
    for result in sorted(folder.glob("out/*")):
        source = folder / result.name.split("+")[0]
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            with fits.open(result, checksum=True) as hdus:
                hdus.verify("exception")
        for fault in (check_copy if "+copy" in result.name else check_sky)(source, result):
            print(result.name, fault)


warnings.simplefilter("ignore")
{"make": make, "check": check}[sys.argv[1]](Path(sys.argv[2]))
