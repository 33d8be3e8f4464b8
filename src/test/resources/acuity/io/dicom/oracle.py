"""Fills a folder with DICOM files, and beside each NAME.truth with what pydicom reads from it.

The files are pydicom's samples and forms written here. A truth is big-endian doubles: the pixel's
width and height, then the rescaled values by frame, colour, row and column.
"""
import itertools
import shutil
import sys
import warnings
from pathlib import Path

import numpy as np
import pydicom
from pydicom import uid
from pydicom.dataset import Dataset, FileMetaDataset
from pydicom.pixel_data_handlers.util import convert_color_space

warnings.simplefilter("ignore")
folder = Path(sys.argv[1])
random = np.random.default_rng(1)


def item(**attributes):
    data = Dataset()
    for keyword, value in attributes.items():
        setattr(data, keyword, value)
    return data


def write(name, syntax, dtype, colours, planar, delimited):
    """Three frames of 5 x 7 pixels, after sequences that hold another image's attributes."""
    kind = np.dtype(dtype)
    data = item(
        SOPClassUID=uid.SecondaryCaptureImageStorage, SOPInstanceUID="1.2.3", NumberOfFrames=3,
        Rows=5, Columns=7, SamplesPerPixel=colours, PixelSpacing=[0.25, 0.5],
        PhotometricInterpretation="RGB" if colours == 3 else "MONOCHROME2",
        BitsAllocated=8 * kind.itemsize, BitsStored=8 * kind.itemsize,
        HighBit=8 * kind.itemsize - 1, PixelRepresentation=int(kind.kind == "i"))
    if colours == 3:
        data.PlanarConfiguration = planar
    elif delimited:
        data.SharedFunctionalGroupsSequence = [
            item(PixelMeasuresSequence=[item(PixelSpacing=[2, 3])])]
        data.PerFrameFunctionalGroupsSequence = [
            item(PixelValueTransformationSequence=[item(RescaleSlope=s, RescaleIntercept=-s)])
            for s in (1, 0.5, 3)]
    else:
        data.RescaleSlope, data.RescaleIntercept = 2.5, -1000
    data.IconImageSequence = [
        item(Rows=1, Columns=2, ReferencedImageSequence=[item(RescaleSlope=9), item()])]
    for element in data.iterall():
        if element.VR == "SQ":
            element.is_undefined_length = delimited
            for entry in element.value:
                entry.is_undefined_length_sequence_item = delimited
    data.file_meta = FileMetaDataset()
    data.is_little_endian = syntax != uid.ExplicitVRBigEndian
    data.is_implicit_VR = syntax == uid.ImplicitVRLittleEndian
    limits = np.iinfo(kind)
    pixels = random.integers(limits.min, limits.max, (3, 5, 7, colours), kind, endpoint=True)
    pixels[:, 2] = pixels[0, 0, 0]
    stored = pixels.transpose(0, 3, 1, 2) if planar else pixels
    raw = stored.astype(kind.newbyteorder("<" if data.is_little_endian else ">")).tobytes()
    data.add_new("PixelData", "OB" if kind.itemsize == 1 else "OW", raw + b"\0" * (len(raw) % 2))
    if syntax == uid.RLELossless:
        data.file_meta.TransferSyntaxUID = uid.ExplicitVRLittleEndian
        data.compress(syntax, encoding_plugin="pydicom")
    data.file_meta.TransferSyntaxUID = syntax
    data.save_as(folder / name, write_like_original=False)


def truth(path):
    data = pydicom.dcmread(path, force=True)
    frames = int(data.get("NumberOfFrames", 1))
    pixels = data.pixel_array.reshape(frames, data.Rows, data.Columns, -1)
    if data.PhotometricInterpretation.startswith("YBR"):
        pixels = convert_color_space(pixels, "YBR_FULL", "RGB")
    values = pixels.transpose(0, 3, 1, 2).astype(float)
    groups = data.get("PerFrameFunctionalGroupsSequence")
    for i in range(frames):
        rescale = groups[i].PixelValueTransformationSequence[0] if groups else data
        values[i] *= float(rescale.get("RescaleSlope", data.get("DoseGridScaling", 1)))
        values[i] += float(rescale.get("RescaleIntercept", 0))
    measures = data.SharedFunctionalGroupsSequence[0].PixelMeasuresSequence[0] if groups else data
    spacing = list(measures.get("PixelSpacing", [1, 1]))[::-1]
    np.concatenate([spacing, values.ravel()]).astype(">f8").tofile(f"{path}.truth")


SYNTAXES = [uid.ImplicitVRLittleEndian, uid.ExplicitVRLittleEndian, uid.ExplicitVRBigEndian,
            uid.DeflatedExplicitVRLittleEndian, uid.RLELossless]
PIXELS = [("u1", 1, 0), ("i1", 1, 0), ("u2", 1, 0), ("i2", 1, 0), ("i4", 1, 0), ("u4", 1, 0),
          ("u1", 3, 0), ("u1", 3, 1), ("u2", 3, 1)]
for number, (syntax, form, delimited) in enumerate(
        itertools.product(SYNTAXES, PIXELS, (False, True))):
    # pydicom's encoder takes neither 32 bits nor separate planes.
    if syntax != uid.RLELossless or not (form[0].endswith("4") or form[2]):
        write(f"form{number}.dcm", syntax, *form, delimited)
for sample in (Path(pydicom.__file__).parent / "data/test_files").glob("*.dcm"):
    shutil.copy(sample, folder)
for file in sorted(folder.glob("*.dcm")):
    try:
        truth(file)
    except Exception as unread:
        print(file.name, type(unread).__name__)
