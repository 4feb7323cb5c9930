# Wrote house-packed and vast beside it, with h5py 3.16: python3 write.py
import gzip
import io
import os
import tempfile

import h5py
import numpy


def save(name, data):
    with open(name + ".cgns.gz", "wb") as out:
        out.write(gzip.compress(data, mtime=0))


# The house, with each list of numbers compressed in chunks of seven.
def pack(name, source):
    if isinstance(source, h5py.Group):
        packed.create_group(name).attrs.update(source.attrs)
    elif source.ndim == 1 and source.size > 7:
        packed.create_dataset(name, data=source[()], chunks=(7,), compression="gzip", shuffle=True)
    else:
        packed[name] = source[()]


data = io.BytesIO()
with h5py.File(io.BytesIO(gzip.open("house-hdf5.cgns.gz").read())) as house:
    with h5py.File(data, "w") as packed:
        packed.attrs.update(house.attrs)
        house.visititems(pack)
save("house-packed", data.getvalue())

# All before the data of two lists with the corners of 3 billion tetrahedra. The plain list ends the
# file, and of the compressed one only the last chunk is written, with 1 to 1000.
COUNT = 12_000_000_000
with tempfile.TemporaryDirectory() as folder:
    path = os.path.join(folder, "vast")
    with h5py.File(path, "w") as vast:
        for name in ("packed", "plain"):
            vast.create_group(name).attrs["type"] = numpy.bytes_("I4")
        chunked = vast["packed"].create_dataset(" data", (COUNT,), "<i4", chunks=(1000,), compression="gzip")
        chunked[-1000:] = numpy.arange(1, 1001)
        vast.flush()
        plain = vast["plain"].create_dataset(" data", (COUNT,), "<i4")
        plain[0] = 0
        start = plain.id.get_offset()
    assert os.path.getsize(path) == start + 4 * COUNT
    with open(path, "rb") as vast:
        save("vast", vast.read(start))
