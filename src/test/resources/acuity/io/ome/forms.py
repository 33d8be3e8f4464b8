"""Writes forms of OME-TIFF with tifffile, and prints what tifffile reads from such files.

The pixels of the plane at channel c, slice z and frame t are 100 t + 10 z + c.
"""
import itertools
import json
import os
import sys
import zlib

import numpy as np
import tifffile

SIZES = dict(T=2, Z=3, C=2, Y=6, X=8, S=3)
UUID = "urn:uuid:00000000-0000-0000-0000-00000000000"


def planes(axes, dtype="uint16", **sizes):
    index = dict(zip(axes, np.indices([{**SIZES, **sizes}[axis] for axis in axes])))
    channel = index.get("C", 0) * (3 if "S" in axes else 1) + index.get("S", 0)
    return (100 * index.get("T", 0) + 10 * index.get("Z", 0) + channel).astype(dtype)


def write(name, axes, dtype="uint16", metadata=None, **options):
    options.setdefault("photometric", "rgb" if "S" in axes else "minisblack")
    metadata = {"axes": axes, **(metadata or {})}
    tifffile.imwrite(name + ".ome.tif", planes(axes, dtype), metadata=metadata, **options)


def with_xml(name, data, body, uuid=0):
    xml = f'<OME xmlns="http://www.openmicroscopy.org/Schemas/OME/2016-06" UUID="{UUID}{uuid}">{body}</OME>'
    if data is None:
        with open(name, "w", encoding="utf-8") as file:
            file.write(xml)
    else:
        pages = data.reshape(-1, 6, 8)
        tifffile.imwrite(name + ".ome.tif", pages, description=xml.encode(), metadata=None, photometric="minisblack")


def image(runs, attributes="", planes="", links=""):
    return (
        '<Image ID="Image:0"><Pixels ID="Pixels:0" DimensionOrder="XYCZT" Type="uint16" SizeX="8" SizeY="6"'
        f' SizeC="2" SizeZ="3" SizeT="2" {attributes}>'
        '<Channel ID="Channel:0:0" SamplesPerPixel="1" Name="GFP" EmissionWavelength="509" Color="16711935"/>'
        '<Channel ID="Channel:0:1" SamplesPerPixel="1" Name="β-actin" EmissionWavelength="461" Color="65535"/>'
        f"{runs}{planes}</Pixels>{links}</Image>"
    )


def run(page, c, z, t, link=""):
    return f'<TiffData IFD="{page}" FirstC="{c}" FirstZ="{z}" FirstT="{t}">{link}</TiffData>'


def make():
    for order in itertools.permutations("TZC"):
        write("".join(order), "".join(order) + "YX")
    write("rgb", "TZYXS", "uint8")
    write("rgb16", "ZYXS")
    write("rgb_channels", "TCYXS", "uint8")
    write("rgb_apart", "ZSYX", "uint8", planarconfig="separate")
    write("big", "TZCYX", "float32", bigtiff=True, byteorder=">", compression="zlib", tile=(16, 16))
    write("signed", "TZCYX", "int16")
    write("double", "TZCYX", "float64")
    units = dict(PhysicalSizeX=65, PhysicalSizeXUnit="nm", PhysicalSizeY=0.07, PhysicalSizeZ=0.2)
    write("units", "TZCYX", metadata=dict(units, TimeIncrement=250, TimeIncrementUnit="ms"))
    rgba = planes("ZYXS", "uint8", S=4)
    rgba[..., 3] = 255
    rgba[:, 5, 6:, 3] = 128, 0
    tifffile.imwrite("rgba.ome.tif", rgba, photometric="rgb", metadata={"axes": "ZYXS"})

    data = planes("TZCYX")
    places = [(c, z, t) for t in range(2) for z in range(3) for c in range(2)]
    backwards = "".join(run(11 - i, *place) for i, place in enumerate(places))
    with_xml("backwards", data.reshape(-1, 6, 8)[::-1], image(backwards))
    times = "".join(f'<Plane TheC="{c}" TheZ="{z}" TheT="{t}" DeltaT="{1 + 2.5 * t}"/>' for c, z, t in places)
    instrument = '<Instrument ID="Instrument:0"><Objective ID="Objective:0" LensNA="1.4"/></Instrument>'
    roi = '<ROI ID="ROI:0"><Union><Point ID="Shape:0" X="1" Y="2"/></Union></ROI>'
    sizes = 'PhysicalSizeX="0.1" PhysicalSizeY="0.1" PhysicalSizeZ="0.3"'
    with_xml("rich", data, instrument + image("<TiffData/>", sizes, times, '<ROIRef ID="ROI:0"/>') + roi)
    with_xml("short", data[0], image('<TiffData PlaneCount="12"/>'))
    with_xml("ragged", data.reshape(-1, 6, 8)[:7], image("<TiffData/>"))
    with_xml("cropped", data, image("<TiffData/>").replace('SizeX="8"', 'SizeX="9"'))
    with_xml("unclosed", data, image("<TiffData>"))

    def link(c):
        return f'<UUID FileName="set{c}.ome.tif">{UUID}{c}</UUID>'

    shared = image("".join(run(3 * t + z, c, z, t, link(c)) for c, z, t in places))
    with_xml("set1", data[:, :, 1], shared, uuid=1)
    with_xml("all.companion.ome", None, shared, uuid=9)
    with_xml("binary", data[:, :, 1], f'<BinaryOnly MetadataFile="all.companion.ome" UUID="{UUID}9"/>', uuid=1)
    with_xml("orphan", data[:, :, 1], f'<BinaryOnly MetadataFile="gone.companion.ome" UUID="{UUID}9"/>', uuid=1)

    with tifffile.TiffWriter("series.ome.tif") as file:
        file.write(data, metadata={"axes": "TZCYX"})
        file.write(data + 7, metadata={"axes": "TZCYX"})
    with tifffile.TiffWriter("pyramid.ome.tif") as file:
        file.write(data, subifds=1, metadata={"axes": "TZCYX"})
        file.write(data[..., ::2, ::2], subfiletype=1)


def facts(name):
    with tifffile.TiffFile(name) as file:
        series = file.series[0]
        data = series.asarray()
        ome = tifffile.xml2dict(file.ome_metadata)["OME"]
        for each in ome["Image"] if isinstance(ome["Image"], list) else [ome["Image"]]:
            for storage in "TiffData", "Interleaved":
                each["Pixels"].pop(storage, None)
        ome.pop("UUID", None)
        return dict(
            series=len(file.series),
            kind=series.kind,
            axes=series.axes,
            shape=data.shape,
            type=data.dtype.name,
            photometric=series.keyframe.photometric,
            checksum=zlib.crc32(data.astype("float64").tobytes()),
            ome=ome,
        )


if sys.argv[1] == "make":
    os.chdir(sys.argv[2])
    make()
else:
    print(json.dumps([facts(name) for name in sys.argv[2:]]))
