//! An `f64` whose exponent neither overflows nor underflows, for the weights of derivations.
//!
//! Exact integers and floats of arbitrary precision sum a sampler's weights 20 to 70 times slower.

use core::iter::Sum;
use core::ops::{Add, Mul};

/// `mantissa * 2^exponent`, where the mantissa is 0, or at least 1 and below 2.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Wide {
    mantissa: f64,
    exponent: i64,
}

const BIAS: i64 = 1023;
const FRACTION_BITS: u32 = 52;

impl Wide {
    pub fn new(value: f64) -> Self {
        Self::scaled(value, 0)
    }

    fn scaled(value: f64, exponent: i64) -> Self {
        if !value.is_normal() {
            return Self::default();
        }
        let own = (value.to_bits() >> FRACTION_BITS) as i64 - BIAS;
        let fraction = value.to_bits() & ((1 << FRACTION_BITS) - 1);
        Self {
            mantissa: f64::from_bits(fraction | (BIAS as u64) << FRACTION_BITS),
            exponent: exponent.saturating_add(own),
        }
    }

    /// Its logarithm to the base 2, rounded down.
    pub fn exponent(self) -> i64 {
        self.exponent
    }

    pub fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    /// Its mantissa, had it the greater `exponent`.
    fn at(self, exponent: i64) -> f64 {
        let biased = (self.exponent - exponent + BIAS).clamp(0, BIAS);
        self.mantissa * f64::from_bits((biased as u64) << FRACTION_BITS)
    }

    /// Its share of a `total` that it is part of.
    pub fn share_of(self, total: Self) -> f64 {
        self.at(total.exponent) / total.mantissa
    }
}

impl Add for Wide {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self };
        }
        let exponent = self.exponent.max(other.exponent);
        Self::scaled(self.at(exponent) + other.at(exponent), exponent)
    }
}

impl Mul for Wide {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::scaled(self.mantissa * other.mantissa, self.exponent.saturating_add(other.exponent))
    }
}

impl Sum for Wide {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::default(), Add::add)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shares_survive_far_beyond_f64() {
        for factor in [1e300, 1e-300] {
            let scale = (0..100).fold(Wide::new(1.0), |it, _| it * Wide::new(factor));
            let (one, three) = (scale, scale * Wide::new(3.0));
            assert!((one.share_of(one + three + Wide::default()) - 0.25).abs() < 1e-12);
        }
    }
}
