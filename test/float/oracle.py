"""Floating-point results from MPFR (gmpy2) and gfloat. Usage: oracle.py JOBS.json

A job has an operation, formats, options and a list of operands for each case, as decimal bit patterns. For each case
this prints the result's bits and its flags. gfloat decodes and encodes every value. MPFR computes and rounds, but for
what it lacks: ties away from zero, saturation and e4m3. There it computes exactly, and gfloat rounds.
"""
import json
import math
import sys
from functools import lru_cache

import gfloat
import gmpy2
from gfloat.formats import format_info_ocp_e4m3
from gmpy2 import mpfr

MPFR_MODES = [gmpy2.RoundToNearest, gmpy2.RoundToZero, gmpy2.RoundDown, gmpy2.RoundUp]
GFLOAT_MODES = [gfloat.RoundMode[name] for name in "TiesToEven TowardZero TowardNegative TowardPositive TiesToAway".split()]
INVALID, OVERFLOW, UNDERFLOW, INEXACT = 16, 4, 2, 1


@lru_cache(None)
def format_of(name, exponent_bits, fraction_bits):
    if name == "e4m3":
        return format_info_ocp_e4m3
    return gfloat.FormatInfo(
        name=name, k=1 + exponent_bits + fraction_bits, precision=fraction_bits + 1, bias=2 ** (exponent_bits - 1) - 1,
        has_nz=True, domain=gfloat.Domain.Extended, num_high_nans=2**fraction_bits - 1, has_subnormals=True,
        is_signed=True, is_twos_complement=False,
    )


@lru_cache(None)
def decode(described, bits, subnormals):
    """A value, and whether it is a signalling NaN. An integer format is ("", width, fraction bits, signed)."""
    if not described[0]:
        return mpfr(bits) / mpfr(2) ** described[2], False
    info = format_of(*described)
    value = gfloat.decode_float(info, bits).fval
    if not subnormals and abs(value) < info.smallest_normal:
        value = math.copysign(0, value)
    return mpfr(value, 53), math.isnan(value) and not bits >> (info.precision - 2) & 1


def compute(operation, values):
    """In the current context, which has room for every digit."""
    if operation == "convert":
        return values[0]
    if operation == "add":
        return values[0] + values[1]
    if operation == "multiply":
        return values[0] * values[1]
    if operation == "multiplyAdd":
        return gmpy2.fma(*values)
    terms = len(values) // 2
    return gmpy2.fsum([a * b for a, b in zip(values[:terms], values[terms:-1])] + [values[-1]])


def is_undefined(operation, values):
    """Whether a product is infinity times zero, or infinities of both signs are added, whatever NaNs are beside them."""
    if operation == "convert":
        return False
    count = {"add": 0, "multiply": 1}.get(operation, len(values) // 2)
    pairs = list(zip(values[:count], values[count : 2 * count]))
    terms = [a * b for a, b in pairs] + values[2 * count :]
    is_zero_times_infinity = any(gmpy2.is_nan(a * b) and not gmpy2.is_nan(a) and not gmpy2.is_nan(b) for a, b in pairs)
    return is_zero_times_infinity or (mpfr("inf") in terms and mpfr("-inf") in terms)


def rounded(exact, mode, precision):
    with gmpy2.context(round=MPFR_MODES[mode], precision=precision):
        return +exact


def by_mpfr(exact, info, mode, subnormals):
    unbounded = rounded(exact, mode, info.precision)
    is_tiny = exact != 0 and abs(unbounded) < info.smallest_normal
    if is_tiny and not subnormals:
        return math.copysign(0, gmpy2.sign(exact)), UNDERFLOW | INEXACT
    # MPFR's exponents are those of a significand from 1/2 to 1.
    limits = {"emax": info.bias + 1, "emin": 3 - info.bias - info.precision, "subnormalize": True}
    with gmpy2.context(precision=info.precision, round=MPFR_MODES[mode], **limits) as context:
        result = mpfr(gmpy2.mpq(exact)) if exact != 0 else exact
        flags = OVERFLOW * context.overflow
    return float(result), flags | (INEXACT | UNDERFLOW * is_tiny) * (result != exact)


def by_gfloat(exact, info, mode, job):
    # Rounding to odd first keeps what the second rounding needs, for a precision of up to 51 bits.
    value = float(rounded(exact, 1, 53))
    if value != exact and math.frexp(value)[0] * 2**53 % 2 == 0:
        value = math.nextafter(value, math.copysign(math.inf, value))
    # The same precision with a far wider range tells tiny and overflowing results.
    unbounded = gfloat.round_float(format_of("wide", 10, info.precision - 1), value, GFLOAT_MODES[mode])
    is_tiny = value != 0 and abs(unbounded) < info.smallest_normal
    if is_tiny and not job["subnormals"]:
        return math.copysign(0, value), UNDERFLOW | INEXACT
    result = gfloat.round_float(info, value, GFLOAT_MODES[mode], job["saturate"])
    return result, OVERFLOW * (abs(unbounded) > info.max) | (INEXACT | UNDERFLOW * is_tiny) * (result != value)


def to_float(exact, job, mode):
    info = format_of(*job["to"])
    if gmpy2.is_nan(exact):
        result, flags = math.nan, 0
    elif gmpy2.is_infinite(exact):
        result = gfloat.round_float(info, float(exact), sat=job["saturate"])
        flags = INVALID * (not math.isinf(result))
    elif mode == 4 or job["saturate"] or info.name == "ocp_e4m3":
        result, flags = by_gfloat(exact, info, mode, job)
    else:
        result, flags = by_mpfr(exact, info, mode, job["subnormals"])
    return "nan" if math.isnan(result) else gfloat.encode_float(info, result), flags


def to_integer(exact, job, mode):
    _, width, fraction_bits, signed = job["to"]
    least, most = (-(2 ** (width - 1)), 2 ** (width - 1) - 1) if signed else (0, 2**width - 1)
    scaled = exact * mpfr(2) ** fraction_bits
    whole = gmpy2.round_away(scaled) if mode == 4 else gmpy2.rint(scaled)
    if least <= whole <= most:
        return int(whole), INEXACT * (whole != scaled)
    return least if whole < least else most, INVALID


def answer(job, case):
    mode, *operands = map(int, case)
    values, signalling = zip(*(decode(tuple(f), bits, job["subnormals"]) for f, bits in zip(job["from"], operands)))
    if job["operation"] == "compare":
        a, b = values
        return 8 * (a < b) + 4 * (a == b) + 2 * (a > b) + gmpy2.is_unordered(a, b), INVALID * any(signalling)
    # The mode does nothing to an exact sum but give its zero a sign.
    gmpy2.get_context().round = MPFR_MODES[mode % 4]
    exact = compute(job["operation"], list(values))
    result, flags = (to_float if job["to"][0] else to_integer)(exact, job, mode)
    return result, flags | INVALID * (any(signalling) or is_undefined(job["operation"], list(values)))


gmpy2.get_context().precision = 4400
with open(sys.argv[1]) as file:
    jobs = json.load(file)
print(json.dumps([["%s %d" % answer(job, case) for case in job["cases"]] for job in jobs]))
