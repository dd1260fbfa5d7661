"""Writes the NetCDF files beside it, with Unidata's own library (Debian's python3-netcdf4). The data are invented."""

import os
import struct
import zlib

import cftime
import netCDF4
import numpy as np

os.chdir(os.path.dirname(os.path.abspath(__file__)))
CLASSIC = "NETCDF3_CLASSIC"
EAST, NORTH = {"units": "degrees_east"}, {"units": "degrees_north"}
HOURS = {"units": "hours since 2020-02-28 12:00"}


def create(name, format=CLASSIC, **lengths):
    file = netCDF4.Dataset(name + ".nc", "w", format=format)
    for dimension, length in lengths.items():
        file.createDimension(dimension, length)
    return file


def add(file, name, type, dimensions, values, fill=None, storage={}, **attributes):
    """Stores the values as they are, without packing or masking them."""
    variable = file.createVariable(name, type, dimensions.split(), fill_value=fill, **storage)
    variable.set_auto_maskandscale(False)
    variable.setncatts(attributes)
    if values is not None:
        variable[:] = np.asarray(values, dtype=object if type is str else type)
    return variable


def letters(words, length):
    return netCDF4.stringtochar(np.array(words, dtype=f"S{length}"))


def series(name, format, unlimited):
    """Each variable but the last few means 1, 2, missing, 4, 5."""
    with create(name, format, time=None if unlimited else 5, depth=1, station=2, side=2) as file:
        file.history = "A long history. " * (400 if format == "NETCDF4" else 1)

        def along(name, type, values, fill=None, **attributes):
            return add(file, name, type, "time", values, fill, **attributes)

        along("time", "f8", [0, 12, 24, 36, 48], bounds="time_bounds", **HOURS)
        add(file, "time_bounds", "f8", "time side", np.zeros((5, 2)))
        along("filled", "f4", [1, 2, -7.7, 4, 5], -7.7, units="°C", standard_name="air_temperature")
        along("flagged", "f4", [1, 2, 77.7, 4, 5], missing_value=[66.6, 77.7])
        along("packed", "i2", [-18, -16, 3, -12, -10], 3, scale_factor=np.float32(0.5), add_offset=np.float32(10))
        along("ranged", "i2", [10, 20, 61, 40, 50], scale_factor=0.1, valid_range=np.int16([0, 60]))
        along("ranged_unpacked", "i2", [10, 20, 61, 40, 50], scale_factor=0.1, valid_range=np.float32([1, 5]))
        along("bounded", "i4", [1, 2, 0, 4, 5], valid_min=np.int32(1))
        along("unsigned", "i1", [-55, -54, -1, -52, -51], -1, _Unsigned="true", add_offset=-200.0)
        along("undeclared", "f4", [1, 2, -999.9, 4, 5])
        along("as_text", "f8", [1, 2, 3.5, 4, 5], missing_value="3.5")
        unwritten = along("unwritten", "f4", None)
        unwritten[:2], unwritten[3:5] = [1, 2], [4, 5]
        add(file, "at_depth", "f8", "time depth", [[1], [2], [np.nan], [4], [5]])
        if format in ("NETCDF4", "NETCDF3_64BIT_DATA"):
            along("wide", "u8", [1, 2, 2**64 - 2, 4, 5])
        along("T", "i1", [1, 1, 1, 1, 1], units="K")
        along("t", "i1", [2, 2, 2, 2, 2])
        add(file, "stations", "i2", "time station", np.zeros((5, 2)))


def odd_series():
    # The records of a lone variable are not padded.
    with create("series-lone", time=None) as file:
        add(file, "level", "i2", "time", [3, 1, 4, 1, 5])

    with create("series-hdf5", "NETCDF4", time=None) as file:
        time = add(file, "time", "i8", "time", np.arange(1200) * 3600 * 10**9, storage={"zlib": True})
        time.setncattr_string("units", "nanoseconds since 2001-01-01")
        add(file, "big_endian", ">f4", "time", [1, 2, -5, 4], -5, {"endian": "big", "chunksizes": [3]})
        add(file, "chunked", "i2", "time", np.arange(1200), storage={"chunksizes": [2]})
        group = file.createGroup("inner")
        add(group, "inherited", "f4", "time", [7, 8, 9], storage={"zlib": True, "fletcher32": True})
        other = file.createGroup("other")
        other.createDimension("time", 2)
        add(other, "time", "i4", "time", [0, 1], units="days since 1999-01-01")
        add(other, "own", "f4", "time", [5, 6])


def careless_series():
    """Metadata that have gone stale, or that mislead. Each variable along time holds 1, 2, 3, 4, 5."""
    with create("series-careless", time=5, depth=2) as file:
        hours = 44000 + np.arange(1, 6) / 24
        since = {"units": "days since 1900-01-01"}
        add(file, "time", "f4", "time", hours - 1, standard_name="forecast_reference_time", **since)
        add(file, "valid_time", "f4", "time", hours, **since)
        add(file, "patchy_time", "f8", "time", [0, 1, 2, -1, -1], -1, units="s")
        add(file, "stale", "f4", "time", [1, 2, 3, 4, 5], valid_max=np.float32(0))
        add(file, "narrow", "f4", "time", [1, 2, 3, 4, 5], valid_range=np.float32([1, 3]))
        add(file, "checked", "f4", "time", [1, 2, 3, 4, 5])
        add(file, "checked_QC", "i1", "time", [1, 1, 4, 1, 1])
        add(file, "other_fill", "f4", "time", [1, 2, -999, 4, 5], 1e20)
        add(file, "depth", "f4", "depth", [0, 10], valid_max=np.float32(0))
        add(file, "profile", "f4", "depth", [1, 2])


def times():
    """A series of 0, 1, 2, … for each way of giving times. cftime does the calendars' arithmetic."""
    with create("times") as file:

        def clock(name, numbers, type="f8", **attributes):
            file.createDimension(f"{name}_time", len(numbers))
            add(file, f"{name}_time", type, f"{name}_time", numbers, **attributes)
            add(file, name, "i2", f"{name}_time", range(len(numbers)))

        def dated(name, units, calendar, dates):
            instants = [cftime.datetime(*date, calendar=calendar) for date in dates]
            clock(name, cftime.date2num(instants, units, calendar), units=units, calendar=calendar)

        days = [(1948, 2, 28), (1948, 2, 29), (1948, 3, 1)]
        dated("since_year_one", "hours since 1-1-1 00:00:0.0", "standard", days)
        dated("proleptic", "hours since 1-1-1 00:00:0.0", "proleptic_gregorian", days)
        dated("zoned", "minutes since 1992-10-08 15:15:42.5 -06:00", "gregorian", days)
        dated("iso", "seconds since 1970-01-01T00:00:00Z", "standard", days)
        for calendar in ["noleap", "all_leap", "360_day", "julian", "standard"]:
            months = [(850 + month // 12, month % 12 + 1, 15) for month in range(0, 2400, 100)]
            dated(f"monthly_{calendar}", "days since 0001-01-01", calendar, months)
        dated("month_ends", "days since 2000-01-01", "360_day", [(2001, month, 30) for month in (1, 2, 3)])
        dated("daily_noleap", "hours since 2000-01-01", "noleap", [(2004, 2, 27), (2004, 2, 28), (2004, 3, 1)])
        dated("daily_360", "days since 2000-01-01", "360_day", [(2000, 2, 29), (2000, 2, 30), (2000, 3, 1)])
        clock("half_months", [0.5, 1.5, 2.5], "f4", units="months since 1960-01-01", calendar="360")
        clock("years", np.arange(3) / 12 + 1, "f4", units="years since 1959-01-01")
        clock("digits", [19480228, 19480229, 19480301], units="day as %Y%m%d.%f")
        clock("plain", [10, 20, 30], units="s")
        clock("martian", [0, 1, 2], units="days since 2000-01-01", calendar="mars")
        clock("no_such_day", [0, 1, 2], units="days since 2001-02-29")
        clock("no_such_unit", [0, 1, 2], units="fortnights since 2001-01-01")

    with create("times-beside", time=3) as file:
        add(file, "time", "i4", "time", [0, 1, 2], units="Month")
        add(file, "date", "i4", "time", [196001, 196002, 196003])
        add(file, "index", "f4", "time", [0, 1, 2])

    with create("times-parts", row=3) as file:
        add(file, "year", "i2", "row", [1960, 1960, 1960])
        add(file, "month", "i2", "row", [1, 2, 3])
        add(file, "index", "f4", "row", [0, 1, 2])

    with create("times-text", row=3, letter=19) as file:
        add(file, "Times", "S1", "row letter", letters([f"1960-0{month}-01_00:00:00" for month in (1, 2, 3)], 19))
        add(file, "index", "f4", "row", [0, 1, 2])


def tracks():
    """Track 7 has three fixes and crosses the date line. Track 12 has two, and starts six hours later."""
    gap = -9999.0
    hours = np.array([[0, 6, 12], [6, 12, gap]])
    lon = np.array([[179.5, -180, -179.5], [20, 20.5, gap]])
    lat = np.array([[10, 10.5, 11], [-5, -5.5, gap]])
    role = {"cf_role": "trajectory_id"}

    def fixes(file, dimensions, pick, storage={}):
        for name, values, attributes in [("when", hours, HOURS), ("lon", lon, EAST), ("lat", lat, NORTH)]:
            add(file, name, "f4", dimensions, pick(values), gap, storage, **attributes)

    with create("tracks-padded", "NETCDF4", storm=2, obs=3, letter=4) as file:
        add(file, "storm", "S1", "storm letter", letters(["7", "12"], 4), **role)
        add(file, "name", str, "storm", ["Zoë", "Zoë"])
        add(file, "agency_lon", "f4", "storm obs", lon * 0, **EAST)
        fixes(file, "storm obs", lambda values: values, {"zlib": True, "chunksizes": [1, 2]})

    with create("tracks-transposed", obs=None, buoy=2) as file:
        add(file, "wmo", "i4", "buoy", [7, 12], **role)
        fixes(file, "obs buoy", np.transpose)

    with create("tracks-one-clock", trajectory=2, time=3) as file:
        add(file, "trajectory", "i4", "trajectory", [7, 12])
        add(file, "time", "f8", "time", hours[0], **HOURS)
        add(file, "lon", "f4", "trajectory time", [lon[0], np.roll(lon[1], 1)], gap, **EAST)
        add(file, "lat", "f4", "trajectory time", [lat[0], np.roll(lat[1], 1)], gap, **NORTH)

    with create("tracks-contiguous", traj=3, obs=6) as file:
        add(file, "ID", "i4", "traj", [7, 9, 12])
        add(file, "count", "i4", "traj", [3, 0, 2], sample_dimension="obs")
        add(file, "longitude", "f4", "traj", [0, 0, 0], long_name="Where it was launched", **EAST)
        fixes(file, "obs", np.ravel)

    shuffled = [0, 3, 1, 4, 2]
    with create("tracks-indexed", obs=None, buoy=2, letter=3) as file:
        add(file, "name", "S1", "buoy letter", letters(["7", "12"], 3), **role)
        add(file, "owner", "i1", "obs", [0, 1, 0, 1, 0], instance_dimension="buoy")
        fixes(file, "obs", lambda values: values.ravel()[shuffled])

    with create("tracks-rows", row=5, letter=2) as file:
        add(file, "platform", "S1", "row letter", letters(["7", "12", "7", "12", "7"], 2), **role)
        fixes(file, "row", lambda values: values.ravel()[shuffled])

    with create("tracks-outlined", row=5, corner=4) as file:
        add(file, "eddy_id", "i4", "row", [7, 12, 7, 12, 7])
        add(file, "outline_lon", "f4", "row corner", np.ones((5, 4)), **EAST)
        add(file, "outline_lat", "f4", "row corner", np.ones((5, 4)), **NORTH)
        fixes(file, "row", lambda values: values.ravel()[shuffled])

    with create("tracks-unnamed", row=5) as file:
        add(file, "tag", "i4", "row", [7, 12, 7, 12, 7])
        fixes(file, "row", lambda values: values.ravel()[shuffled])

    with create("tracks-row-size", traj=2, obs=5) as file:
        add(file, "wmo", "i4", "traj", [7, 12])
        add(file, "rowsize", "i4", "traj", [3, 2], sample_dimension="traj")
        fixes(file, "obs", lambda values: values.ravel()[:5])

    with create("tracks-snapshots", time=3, particle=5) as file:
        by_time = [0, 1, 3, 2, 4]
        add(file, "time", "f8", "time", hours[0], **HOURS)
        add(file, "particle_count", "i4", "time", [1, 2, 2])
        add(file, "pid", "i4", "particle", [7, 7, 12, 7, 12])
        add(file, "lon", "f4", "particle", lon.ravel()[by_time], **EAST)
        add(file, "lat", "f4", "particle", lat.ravel()[by_time], **NORTH)

    with create("tracks-single", obs=3, letter=5) as file:
        add(file, "name", "S1", "letter", letters(["7"], 5)[0], **role)
        fixes(file, "obs", lambda values: values[0])

    with create("tracks-miscounted", traj=2, obs=6) as file:
        add(file, "rowSize", "i4", "traj", [4, 4])
        fixes(file, "obs", np.ravel)

    with create("tracks-flat", time=3) as file:
        add(file, "time", "f8", "time", [0, 1, 2])
        add(file, "x", "f8", "time", [100, 200, 300], units="m")
        add(file, "y", "f8", "time", [500, 600, 700], units="m")


def turning(lon, lat, centre, rate):
    """The velocity in km/day of water that turns about a centre, at a rate that depends on the angle from it."""
    lon, lat = np.meshgrid(np.radians(lon), np.radians(lat))
    place = np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], -1)
    east = np.stack([-np.sin(lon), np.cos(lon), 0 * lon], -1)
    a, b = np.radians(centre)
    axis = np.array([np.cos(b) * np.cos(a), np.cos(b) * np.sin(a), np.sin(b)])
    velocity = 6371 * rate(np.arccos(np.clip(place @ axis, -1, 1)))[..., None] * np.cross(axis, place)
    return (velocity * east).sum(-1), (velocity * np.cross(place, east)).sum(-1)


def maps():
    # A vortex at 180° E, 60° N, far from the grid's middle, with an island: turning at 0.1 exp(−θ² / 2σ²) a day.
    lon, lat = np.arange(160, 200.1, 1), np.arange(72, 19.9, -0.5)
    u, v = turning(lon, lat, (180, 60), lambda angle: 0.1 * np.exp(-(angle**2) / (2 * np.radians(4) ** 2)))
    island = (abs(lat[:, None] - 30) <= 1) & (abs(lon - 170) <= 1)
    with create("maps-vortex", "NETCDF4", time=1, depth=2, lat=len(lat), lon=len(lon)) as file:
        add(file, "time", "f8", "time", [18], **HOURS)
        add(file, "depth", "f4", "depth", [100, 0.5], units="m")
        add(file, "lat", "f4", "lat", lat, **NORTH)
        add(file, "lon", "f4", "lon", (lon + 180) % 360 - 180, **EAST)
        storage = {"zlib": True, "chunksizes": [1, 1, 50, 16]}
        for name, values in [("uo", u), ("vo", v)]:
            stored = [np.where(island, -32000, np.round(values * share / 0.864 / 0.002)) for share in (-0.5, 1)]
            add(file, name, "i2", "time depth lat lon", [stored], -32000, storage, units="cm s-1", scale_factor=0.002)
            add(file, name + "a", "i2", "time depth lat lon", None, units="m/s", long_name="Velocity anomaly")

    # The whole globe turns as a solid about 30° E, 50° N, at 0.02 a day. Both poles are there, and both 0° and 360°.
    lon, lat = np.arange(0, 360.1, 6), np.arange(-90, 90.1, 5)
    u, v = turning(lon, lat, (30, 50), lambda angle: 0.02 + 0 * angle)
    with create("maps-solid", time=None, longitude=len(lon), latitude=len(lat)) as file:
        add(file, "time", "f8", "time", [400, 0], units="days since 2000-01-01")
        add(file, "longitude", "f4", "longitude", lon, **EAST)
        add(file, "latitude", "f4", "latitude", lat, **NORTH)
        for name, values in [("water_u", u), ("water_v", v)]:
            stored = np.round(values.T / 86.4 / 1e-4)
            add(file, name, "i2", "time longitude latitude", [stored, stored], units="m/s", scale_factor=1e-4)

    with create("maps-odd", x=3, y=3, x_face=4, lon=6, lat=3, member=2, month=2, i=3, j=3) as file:
        add(file, "x", "f4", "x", [0, 1000, 2000], units="m")
        add(file, "y", "f4", "y", [4000, 2000, 0], units="m")
        add(file, "lon", "f4", "lon", [-180, -179, -178, 177, 178, 179], **EAST)
        add(file, "lat", "f4", "lat", [0, 1, 2], **NORTH)
        for name, dimensions, values, units in [
            ("flat", "y x", np.arange(9).reshape(3, 3), "knots"),
            ("split", "lat lon", [[3, 4, 5, 0, 1, 2]] * 3, "km/day"),
            ("members", "member y x", np.ones((2, 3, 3)), "m/s"),
            ("monthly", "month member y x", np.arange(36).reshape(2, 2, 3, 3), "km/day"),
            ("curved", "j i", np.ones((3, 3)), "m/s"),
            ("unitless", "y x", np.ones((3, 3)), ""),
            ("undeclared", "y x", np.full((3, 3), -9999), "m/s"),
        ]:
            add(file, "u_" + name, "f4", dimensions, values, units=units)
            add(file, "v_" + name, "f4", dimensions, values, units=units)
        add(file, "u_staggered", "f4", "y x_face", np.ones((3, 4)), units="m/s")


def patch(name, change):
    with open(name + ".nc", "r+b") as file:
        content = bytearray(file.read())
        change(content)
        file.seek(0)
        file.write(content)


def hostile():
    with create("hostile-empty", "NETCDF4", long=40_000_000, endless=10**12, many=4_000_000, few=None) as file:
        add(file, "long_series", "f8", "long", None, storage={"zlib": True})
        add(file, "endless_series", "f8", "endless", None, storage={"zlib": True})
        add(file, "tiny_chunks", "f8", "many", None, storage={"chunksizes": [1]})
        add(file, "huge_chunk", "f8", "few", None, storage={"chunksizes": [400_000_000], "zlib": True})
        add(file, "sound", "f8", "few", [1, 2, 3], storage={"zlib": True})

    # A chunk that is declared as 8 kB, and inflates to 7 MB.
    noise = np.random.default_rng(0).random(1000)
    with create("hostile-bomb", "NETCDF4", row=1000) as file:
        add(file, "level", "f8", "row", noise, storage={"zlib": True, "shuffle": False, "complevel": 9})

    def plant_bomb(content):
        start = content.index(zlib.compress(noise.tobytes(), 9)[:8])
        bomb = zlib.compress(bytes(7_000_000), 9)
        content[start : start + len(bomb)] = bomb

    patch("hostile-bomb", plant_bomb)

    # A header that is continued in itself.
    with create("hostile-loop", "NETCDF4", row=2) as file:
        add(file, "level", "f8", "row", [1, 2])
        file.sync()
        file["level"].setncatts({f"note{n}": "words " * 20 for n in range(4)})

    def make_loop(content):
        block = content.rindex(b"OCHK")
        (length,) = struct.unpack_from("<Q", content, content.index(struct.pack("<Q", block)) + 8)
        continuation = struct.pack("<BHBHQQ", 16, 16, 0, 0, block, length)
        padding = struct.pack("<BHBH", 0, length - 36, 0, 0)
        content[block + 4 : block + 32] = continuation + padding

    patch("hostile-loop", make_loop)


series("series-classic", CLASSIC, unlimited=False)
series("series-records", "NETCDF3_64BIT_OFFSET", unlimited=True)
series("series-cdf5", "NETCDF3_64BIT_DATA", unlimited=True)
series("series-netcdf4", "NETCDF4", unlimited=False)
odd_series()
careless_series()
times()
tracks()
maps()
hostile()
