"""Writes synthetic-currents.nc beside this script: an invented sea for lesson 16. Needs NumPy and netCDF4.

The flow follows the contours of a stream function, which is the sum of five round eddies and a meandering jet.
Nothing in it was measured, and the coast and the island do not exist.
"""

from pathlib import Path

import netCDF4
import numpy as np

EARTH_RADIUS = 6371.0  # km
PACKING = 1e-4  # m/s in one stored unit

# Longitude, latitude, the radius in km of the fastest water, and its speed in m/s (positive is anticlockwise).
EDDIES = [
    (-38.0, 43.1, 35, 0.35),
    (-36.4, 42.9, 28, -0.30),
    (-35.0, 43.2, 22, 0.25),
    (-37.0, 41.9, 22, 0.20),
    (-35.0, 42.0, 28, -0.25),
]


def is_land(lon, lat):
    coast = -39.4 + 0.25 * np.sin(2.2 * (lat - 40)) + 0.1 * np.cos(5 * (lat - 40))
    island = ((lon + 38.2) / 0.3) ** 2 + ((lat - 41.8) / 0.2) ** 2 < 1
    return (lon < coast) | island


def eddy(lon, lat, centre_lon, centre_lat, radius, speed):
    east = EARTH_RADIUS * np.cos(np.radians(centre_lat)) * np.radians(lon - centre_lon)
    north = EARTH_RADIUS * np.radians(lat - centre_lat)
    return -speed * radius * np.exp(0.5 - (east**2 + north**2) / (2 * radius**2))


def jet(lon, lat):
    speed, half_width = 0.35, 25  # m/s and km
    axis = 40.7 + 0.2 * np.sin(2 * np.pi * (lon + 40) / 2.6)
    return -speed * half_width * np.tanh(EARTH_RADIUS * np.radians(lat - axis) / half_width)


def stream_function(lon, lat):
    """In km × m/s, so that its slope over kilometres is in m/s."""
    return jet(lon, lat) + sum(eddy(lon, lat, *one) for one in EDDIES)


def velocity(lon, lat):
    """u = −∂ψ/∂y and v = ∂ψ/∂x, by centred differences over a tiny angle."""
    angle = 1e-4
    span = EARTH_RADIUS * np.radians(2 * angle)
    u = -(stream_function(lon, lat + angle) - stream_function(lon, lat - angle)) / span
    v = (stream_function(lon + angle, lat) - stream_function(lon - angle, lat)) / (span * np.cos(np.radians(lat)))
    return u, v


def add_axis(file, name, values, units):
    file.createDimension(name, len(values))
    variable = file.createVariable(name, "f8", (name,))
    variable.units = units
    variable[:] = values


def add_velocity(file, name, direction, values, land):
    variable = file.createVariable(name, "i2", ("time", "latitude", "longitude"), fill_value=-32767)
    variable.standard_name = f"{direction}_sea_water_velocity"
    variable.units = "m/s"
    variable.scale_factor = PACKING
    variable[0] = np.ma.masked_array(values, land)


longitudes = np.linspace(-40, -34, 73)
latitudes = np.linspace(40, 44, 49)
grid = np.meshgrid(longitudes, latitudes)
eastward, northward = velocity(*grid)

with netCDF4.Dataset(Path(__file__).with_name("synthetic-currents.nc"), "w", format="NETCDF3_CLASSIC") as file:
    file.title = "Synthetic currents off an invented coast. Not measurements."
    file.Conventions = "CF-1.8"
    add_axis(file, "time", [0], "days since 2024-05-01")
    add_axis(file, "latitude", latitudes, "degrees_north")
    add_axis(file, "longitude", longitudes, "degrees_east")
    add_velocity(file, "u", "eastward", eastward, is_land(*grid))
    add_velocity(file, "v", "northward", northward, is_land(*grid))
