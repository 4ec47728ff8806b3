import pytest

from formulas import get
from formulas.numerics.values import read_value, symbol_named
from formulas.site.pages.mathml import plain_signs
from tests.support import ALL, by_id
from tests.typed_values import CASES, NOTICES, SYMBOLS


@pytest.mark.parametrize(("kind", "text", "expected"), CASES)
def test_values_as_people_type_them(kind, text, expected):
    equation, name = SYMBOLS[kind]
    symbol = get(equation).symbol(name)
    if isinstance(expected, str):
        with pytest.raises(ValueError, match=expected):
            read_value(text, symbol)
    else:
        assert read_value(text, symbol) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("equation", ALL, ids=by_id)
def test_a_symbol_is_known_by_each_name_that_the_page_shows(equation):
    for symbol in equation.symbols.values():
        for name in (symbol.name, symbol.tex, plain_signs(symbol)):
            assert symbol_named(name, equation) == symbol


def test_the_command_takes_the_names_that_check_reads(cli):
    status, out, _ = cli("eval", "588", "--for", "h1", "ρ′₁=150", "rho2=30", "β=70°")
    assert (status, out[:12]) == (0, "h_1 = 3.8118")
    assert "rho_1 is given twice" in cli("eval", "588", "--for", "h1", "ρ₁=1", "rho1=2")[2]
    assert "has no symbol 'rho_1 beta'" in cli("eval", "588", "--for", "rho_1 beta")[2]


@pytest.mark.parametrize(("text", "is_noticed"), NOTICES.items())
def test_what_looks_like_german_thousands_draws_a_notice(cli, text, is_noticed):
    status, _, notice = cli("eval", "weisbach-torque", "--for", "P", "N=10", f"n={text}", "r=500")
    assert (status, "leave out the point" in notice) == (0, is_noticed)


def test_beta_is_explained_where_it_is_asked_for(cli):
    assert "90° minus the pressure angle" in cli("eval", "588", "--for", "h_1", "rho_1=150")[2]
    assert get("588").derive("minus beta = beta").exit_code == 2


def test_a_logarithmic_unit_is_refused(cli):
    status, _, error = cli("eval", "588", "--for", "h_1", "rho_1=5dB*mm", "rho_2=3", "beta=70deg")
    assert (status, "not a unit" in error) == (2, True)


def test_a_condition_s_reason_is_given(cli):
    error = cli("eval", "204", "--for", "gamma", "alpha=150deg", "n=100", "n_1=300")[2]
    assert error.endswith("one radius comes out negative.\n")
