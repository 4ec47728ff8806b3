"""Quantities that Pint has computed are taken wherever their meaning is plain."""

import warnings
from math import pi

import pytest
from astropy import units as astropy
from pint import Quantity

from formulas import get

G = 9.80665
SPEED, RADIUS, POWER = Quantity(1440, "rpm"), Quantity(25, "mm"), Quantity(3, "kW")
OMEGA = 1440 * pi / 30


def rim_speed(v):
    """For equal lead angles, (201) gives back the speed that it is given."""
    return get("201").evaluate("v_1", v=v, gamma=1, gamma_1=1)


def force(U):
    return get("590").evaluate("t_m", U=U, k=1, b=1).m_as("mm")


@pytest.mark.parametrize(
    "v",
    [
        Quantity(OMEGA, "rad/s") * RADIUS,
        Quantity(1440 * 6, "deg/s") * RADIUS,
        SPEED.to("rad/s") * RADIUS,
        2 * pi * Quantity(SPEED.m_as("rpm"), "1/min") * RADIUS,
    ],
)
def test_a_rim_speed(v):
    assert rim_speed(v).m_as("mm/s") == pytest.approx(OMEGA * 25)


def test_a_force_from_power():
    assert force(POWER / (SPEED.to("rad/s") * RADIUS)) == pytest.approx(3000 / (OMEGA * 0.025) / G)


def test_an_angle_as_arc_over_radius():
    beta = Quantity(70 * pi / 1.8, "mm") / Quantity(0.1, "m")
    found = get("588").evaluate("h_1", rho_1=150, rho_2=30, beta=beta)
    assert found.m_as("mm") == pytest.approx(3.8118, abs=5e-5)


@pytest.mark.parametrize(
    ("function", "value"), [(rim_speed, SPEED * RADIUS), (force, POWER / (SPEED * RADIUS))]
)
def test_revolutions_leave_a_factor_in_doubt(function, value):
    with pytest.raises(ValueError, match=r'2π in doubt.*n.to\("rad/s"\)'):
        function(value)


@pytest.mark.parametrize(
    "v",
    [
        Quantity(1, "deg**2 * mm/s"),
        Quantity(1, "rad * mm"),
        Quantity(1, "dB * mm/s"),
        astropy.cycle * astropy.mm / astropy.s * 1,
    ],
    ids=range(4),
)
def test_what_is_not_plain_is_refused(v):
    with pytest.raises(ValueError, match="v must be in mm/s"):
        rim_speed(v)


def test_a_speed_as_a_quotient_may_be_angular_and_draws_a_warning():
    def speed(n):
        return get("201").evaluate("n_1", n=n, Z=20, Z_1=20).m_as("rpm")

    v = Quantity(OMEGA * 0.025, "m/s")
    with pytest.warns(UserWarning, match="taken to count revolutions"):
        assert speed(v / (2 * pi * RADIUS)) == pytest.approx(1440)
    with warnings.catch_warnings(action="error"):
        assert speed(v / RADIUS * Quantity(1, "rad")) == pytest.approx(1440)
        assert speed((v / (2 * pi * RADIUS)).to("1/min")) == pytest.approx(1440)
