"""For each pair of images, prints what gdalinfo reports differently, as JSON by the first's name.

How a file is stored does not count: its blocks, compression, overviews and statistics.
"""
import json
import math
import os
import re
import sys

from osgeo import gdal

STORAGE = re.compile(
    r"^/(description|files|driver|stac|wgs84Extent)|IMAGE_STRUCTURE|DERIVED_SUBDATASETS"
    r"|/(block|overviews|histogram|min|max|minimum|maximum|mean|stdDev)(/|$)"
    r"|STATISTICS_|TIFFTAG_M..SAMPLEVALUE|/gcpList/\d+/(id|info)"
)

# Values that mean the same as none.
DEFAULTS = {"ERR_BIAS": "-1", "ERR_RAND": "-1", "AREA_OR_POINT": "Area"}


def flatten(value, path=""):
    if isinstance(value, (dict, list)):
        for key, part in value.items() if isinstance(value, dict) else enumerate(value):
            yield from flatten(part, f"{path}/{key}")
    elif not STORAGE.search(path) and DEFAULTS.get(path.split("/")[-1]) != str(value):
        # One EPSG system is spelt in several ways, as it comes from a code or from its text.
        code = re.search(r'\n    ID\["EPSG",\d+]]$', str(value))
        yield path, value.split('"')[1] + code.group() if code else value


def facts(file):
    info = gdal.Info(file, format="json", computeChecksum=True, allMetadata=True)
    image = gdal.Open(file)
    info["maskChecksum"] = image.GetRasterBand(1).GetMaskBand().Checksum()
    return dict(flatten(info))


def same(a, b):
    try:
        first, second = ([float(word) for word in str(v).split()] for v in (a, b))
    except ValueError:
        return a == b
    return a == b or (
        len(first) == len(second)
        and all(math.isclose(x, y, rel_tol=1e-13) for x, y in zip(first, second))
    )


def differences(source, result):
    before, after = facts(source), facts(result)
    return [
        f"{key}: {before.get(key)} became {after.get(key)}"
        for key in sorted(before.keys() | after.keys())
        if not same(before.get(key), after.get(key))
    ]


gdal.PushErrorHandler("CPLQuietErrorHandler")
pairs = zip(sys.argv[1::2], sys.argv[2::2])
print(json.dumps({os.path.basename(a): differences(a, b) for a, b in pairs}))
