"""Writes small images into a folder, in the many ways in which GDAL and tifffile describe one.

Those in kept/ must come through a copy whole. Each in warned/ and refused/ is named for a word of
the message that it must draw.
"""
import json
import os
import sys

import numpy as np
import tifffile
from osgeo import gdal, osr

gdal.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")
os.chdir(sys.argv[1])
for folder in ("kept", "warned", "refused"):
    os.mkdir(folder)

PIXELS = np.random.default_rng(1).integers(1, 200, (5, 24, 32))
GREY = PIXELS[0].astype("u1")
TRANSFORM = (500000, 30, 0, 4000000, 0, -30)
LOCAL = "+proj=tmerc +lon_0=14 +ellps=GRS80 +units=us-ft"


def system(name, notation="WKT1"):
    crs = osr.SpatialReference()
    crs.SetFromUserInput(name)
    return crs.ExportToWkt(["FORMAT=" + notation])


def scene(bands=1, kind=gdal.GDT_Byte, crs="EPSG:32633", transform=TRANSFORM):
    image = gdal.GetDriverByName("MEM").Create("", 32, 24, bands, kind)
    for band in range(bands):
        image.GetRasterBand(band + 1).WriteArray(PIXELS[band])
    if crs:
        image.SetProjection(system(crs))
        image.SetGeoTransform(transform)
    return image


def save(name, image, options="", driver="GTiff"):
    gdal.GetDriverByName(driver).CreateCopy(name, image, options=options.split())


def aux(name, xml):
    with open(name + ".aux.xml", "w", encoding="utf-8") as file:
        file.write(f"<PAMDataset>{xml}</PAMDataset>")


def described():
    image = scene(2, gdal.GDT_UInt16)
    image.SetMetadata(
        {
            "NOTE": 'a < b & "c" &amp; 红\nsecond line',
            "TIFFTAG_COPYRIGHT": "© Société",
            "TIFFTAG_ARTIST": "é",
            "TIFFTAG_DATETIME": "2020:06:01 10:00:00",
            "TIFFTAG_IMAGEDESCRIPTION": "Сцена 12",
        }
    )
    image.SetMetadataItem("CLOUDCOVER", "3", "IMAGERY")
    for index in (1, 2):
        band = image.GetRasterBand(index)
        band.SetDescription(f"0,6{index} µm")
        band.SetUnitType("W/m²")
        band.SetScale(0.01 * index)
        band.SetOffset(-index)
        band.SetNoDataValue(7)
        band.SetMetadataItem("WAVELENGTH", str(index))
        band.ComputeStatistics(False)
    return image


def camera(latitude):
    model = {
        f"{axis}_{part}": "16" for axis in ("LINE", "SAMP", "LONG", "HEIGHT") for part in ("OFF", "SCALE")
    }
    model.update(LAT_OFF=str(latitude), LAT_SCALE="0.001")
    for n, name in enumerate(("LINE_NUM", "LINE_DEN", "SAMP_NUM", "SAMP_DEN")):
        model[name + "_COEFF"] = " ".join(f"{(n + 1) / (1 + i) ** 4:+.6E}" for i in range(20))
    return model


def with_camera(latitude):
    image = scene(crs=None)
    image.SetMetadata(camera(latitude), "RPC")
    return image


def classes():
    image = scene()
    table = gdal.ColorTable()
    for index in range(256):
        table.SetColorEntry(index, (index // 2 * 97 % 256, index // 2 * 57 % 256, 9, 255))
    image.GetRasterBand(1).SetColorTable(table)
    return image


def with_points(crs="EPSG:4326"):
    image = scene(crs=None)
    points = [gdal.GCP(10 + x, 50 - y, 3, 8 * x, 9 * y) for x, y in ((0, 0), (1, 0), (1, 2))]
    image.SetGCPs(points, system(crs))
    return image


SIDECAR = "PROFILE=BASELINE"
save("kept/text.tif", described())
save("kept/text_big.tif", described(), "BIGTIFF=YES ENDIANNESS=BIG")
image = described()
image.SetMetadata({"NOTE": "é & <b>"})
save("kept/all_in_aux.tif", image, SIDECAR)
save("kept/all_in_aux.png", scene(), driver="PNG")
save("kept/points_in_aux.tif", with_points(), SIDECAR)
save("kept/local_in_aux.tif", scene(crs=LOCAL), SIDECAR)
save("kept/turned_in_aux.tif", scene(transform=(5e5, 30, 4, 4e6, 4, -30)), SIDECAR)

for name, image in (("points", with_points()), ("transform", scene())):
    image.SetMetadataItem("AREA_OR_POINT", "Point")
    save(f"kept/{name}_as_points.tif", image)
save("kept/aux_over_points.tif", image)
aux("kept/aux_over_points.tif", "<GeoTransform>1,2,0,3,0,-2</GeoTransform>")
save("kept/aux_makes_points.tif", scene())
aux("kept/aux_makes_points.tif", '<Metadata><MDI key="AREA_OR_POINT">Point</MDI></Metadata>')

save("kept/aux_against_tags.tif", described())
aux(
    "kept/aux_against_tags.tif",
    f"<SRS>{system('EPSG:2263', 'WKT2')}</SRS><GeoTransform>1,2,0,3,0,-2</GeoTransform>"
    '<Metadata><MDI key="NOTE">new</MDI><MDI key="TIFFTAG_ARTIST">other</MDI></Metadata>'
    + "".join(
        f'<PAMRasterBand band="{band}"><Description>other</Description><Scale>3</Scale>'
        "<NoDataValue>9</NoDataValue><ColorInterp>Red</ColorInterp></PAMRasterBand>"
        for band in (1, 2)
    ),
)
save("kept/aux_against_world.tif", scene(crs=None))
aux("kept/aux_against_world.tif", "<GeoTransform>1,2,0,3,0,-2</GeoTransform>")
with open("kept/aux_against_world.tfw", "w") as world:
    world.write("5\n0\n0\n-5\n100\n200\n")

save("kept/rpb.tif", with_camera(40), SIDECAR + " RPB=YES")
save("kept/txt.tif", with_camera(41), SIDECAR + " RPCTXT=YES")
save("kept/rpb_against_tag.tif", with_camera(42))
os.link("kept/rpb.RPB", "kept/rpb_against_tag.RPB")
for name, image in (("camera_in_aux", scene(crs=None)), ("tag_against_aux", with_camera(44))):
    save(f"kept/{name}.tif", image)
    items = "".join(f'<MDI key="{key}">{value}</MDI>' for key, value in camera(43).items())
    aux(f"kept/{name}.tif", f'<Metadata domain="RPC">{items}</Metadata>')

save("kept/rgbn.tif", scene(4), "PHOTOMETRIC=RGB ALPHA=NO")
save("kept/rgbn16.tif", scene(5, gdal.GDT_UInt16), "PHOTOMETRIC=RGB")
image = scene(4, gdal.GDT_UInt16)
for band, colour in enumerate((gdal.GCI_BlueBand, gdal.GCI_GreenBand, gdal.GCI_RedBand)):
    image.GetRasterBand(band + 1).SetColorInterpretation(colour)
save("kept/bgrn.tif", image)
save("kept/inverted.tif", scene(), "PHOTOMETRIC=MINISWHITE")
image = classes()
save("kept/classes.tif", image)
image.GetRasterBand(1).SetNoDataValue(11)
save("kept/classes_with_gaps.tif", image)
image = classes()
image.CreateMaskBand(gdal.GMF_PER_DATASET)
image.GetRasterBand(1).GetMaskBand().WriteArray(255 * (PIXELS[1] > 30))
gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", "YES")
save("kept/classes_with_mask.tif", image)
save("kept/classes.png", classes(), driver="PNG")
save("kept/rgba.tif", scene(4, crs=None), "PHOTOMETRIC=RGB ALPHA=YES")

for version in ("1.0", "1.1"):
    image = scene(kind=gdal.GDT_Int16, crs="EPSG:32633+5773")
    image.GetRasterBand(1).SetScale(0.1)
    image.GetRasterBand(1).SetOffset(100)
    save(f"kept/heights_{version}.tif", image, "GEOTIFF_VERSION=" + version)
gdal.Translate("kept/heights.tif", image, outputType=gdal.GDT_UInt16)
image = scene()
image.SetProjection(system(LOCAL).replace("unknown", "Réseau géodésique"))
image.SetMetadata(
    {"TIFFTAG_XRESOLUTION": "300", "TIFFTAG_YRESOLUTION": "300", "TIFFTAG_RESOLUTIONUNIT": "2"}
)
save("kept/scanned_map.tif", image)

tifffile.imwrite("kept/plain.tif", GREY, description="a plate", metadata=None, datetime=True)
tifffile.imwrite("kept/dpi.tif", GREY, description="a scan", metadata=None, resolution=(600, 600))
tifffile.imwrite("kept/tiles.tif", GREY, tile=(16, 16), compression="zlib", metadata=None)
tifffile.imwrite(
    "kept/planar.tif", PIXELS.astype("f4"), photometric="rgb", planarconfig="separate",
    extrasamples=(0, 0), metadata=None, byteorder=">",
)

image = classes()
image.GetRasterBand(1).SetCategoryNames(["water", "forest"])
save("warned/category names.tif", image)
image = scene(2)
image.GetRasterBand(1).SetNoDataValue(1)
image.GetRasterBand(2).SetNoDataValue(2)
save("warned/no-data value for each band.tif", image, SIDECAR)
for name, xml in (("well-formed", "<SRS>"), ("coordinate system", f"<SRS>{LOCAL}</SRS>")):
    save(f"warned/{name}.tif", scene(crs=None))
    aux(f"warned/{name}.tif", xml)
save("warned/LINE_OFF.tif", scene())
with open("warned/LINE_OFF.RPB", "w") as cut:
    cut.write("errBias = 1;")

for codec in ("LZMA", "LERC", "WebP"):
    save(f"refused/{codec}.tif", scene(3), "COMPRESS=" + codec)
save("refused/CCITT.tif", scene(), "NBITS=1 COMPRESS=CCITTFAX4")
save("refused/complex.tif", scene(kind=gdal.GDT_CInt16))
save("refused/24-bit integer.tif", scene(kind=gdal.GDT_UInt32), "NBITS=24")
save("refused/CMYK.tif", scene(4), "PHOTOMETRIC=CMYK")
save("refused/CIELAB.tif", scene(3), "PHOTOMETRIC=CIELAB")
gdal.Translate("refused/palette.tif", classes(), outputType=gdal.GDT_UInt16)
for name, kind in (("64-bit integer", "i8"), ("16-bit floating", "f2"), ("128-bit complex", "c16")):
    tifffile.imwrite(f"refused/{name}.tif", PIXELS[0].astype(kind))
tifffile.imwrite("refused/YCbCr.tif", np.dstack([GREY] * 3), photometric="ycbcr", subsampling=(1, 1))

# The unit of every tenth projected EPSG system, and of two common ones.
units = {}
for n, info in enumerate(osr.GetCRSInfoListFromDatabase("EPSG")):
    current = info.type == osr.OSR_CRS_TYPE_PROJECTED and not info.deprecated
    if current and (n % 10 == 0 or info.code in ("3035", "2263")):
        crs = osr.SpatialReference()
        crs.ImportFromEPSG(int(info.code))
        units[info.code] = crs.GetLinearUnitsName()
with open("units.json", "w") as file:
    json.dump(units, file)
