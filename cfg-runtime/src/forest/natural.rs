//! Whole numbers of any size, with only what counting trees takes.

use alloc::{string::String, vec::Vec};
use core::cmp::Ordering;
use core::fmt::{self, Write};

/// Digits to the base 2^64, the least first. The last is not 0.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Natural(Vec<u64>);

impl Natural {
    pub const ONE: &[u64] = &[1];

    pub fn one() -> Self {
        Self(Self::ONE.into())
    }

    pub fn digits(&self) -> &[u64] {
        &self.0
    }

    /// Adds the product of the numbers with these digits.
    pub fn add_product(&mut self, left: &[u64], right: &[u64]) {
        let (short, long) = if left.len() < right.len() { (left, right) } else { (right, left) };
        self.0.resize(self.0.len().max(short.len() + long.len()) + 1, 0);
        for (shift, &factor) in short.iter().enumerate() {
            let (beside, above) = self.0[shift..].split_at_mut(long.len());
            let mut carry = 0;
            for (sum, &digit) in beside.iter_mut().zip(long) {
                (*sum, carry) = digit.carrying_mul_add(factor, carry, *sum);
            }
            for sum in above {
                let overflows;
                (*sum, overflows) = sum.overflowing_add(carry);
                if !overflows {
                    break;
                }
                carry = 1;
            }
        }
        self.trim();
    }

    pub fn to_u64(&self) -> Option<u64> {
        (self.0.len() < 2).then(|| self.0.first().copied().unwrap_or(0))
    }

    /// Returns the remainder.
    fn divide(&mut self, divisor: u64) -> u64 {
        let mut remainder = 0;
        for digit in self.0.iter_mut().rev() {
            let dividend = u128::from(remainder) << 64 | u128::from(*digit);
            let quotient = (dividend / u128::from(divisor)) as u64;
            remainder = digit.wrapping_sub(quotient.wrapping_mul(divisor));
            *digit = quotient;
        }
        self.trim();
        remainder
    }

    fn trim(&mut self) {
        while self.0.last() == Some(&0) {
            self.0.pop();
        }
    }
}

impl Ord for Natural {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_digits = || self.0.iter().rev().cmp(other.0.iter().rev());
        self.0.len().cmp(&other.0.len()).then_with(by_digits)
    }
}

impl PartialOrd for Natural {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const WIDTH: usize = 19;
        let (mut rest, mut groups) = (self.clone(), Vec::new());
        while !rest.0.is_empty() {
            groups.push(rest.divide(10_u64.pow(WIDTH as u32)));
        }
        let mut text = String::new();
        write!(text, "{}", groups.pop().unwrap_or(0))?;
        while let Some(group) = groups.pop() {
            write!(text, "{group:0WIDTH$}")?;
        }
        f.pad_integral(true, "", &text)
    }
}

#[cfg(test)]
mod tests {
    use alloc::{format, string::ToString};

    use num_bigint::BigUint;

    use super::*;

    #[test]
    fn it_agrees_with_num_bigint() {
        let rng = &mut fastrand::Rng::with_seed(0);
        let mut numbers = Vec::from([0, 1, 10_u64.pow(19), u64::MAX].map(|it| {
            let mut number = Natural::default();
            number.add_product(&[it], Natural::ONE);
            (number, BigUint::from(it))
        }));
        numbers.push((Natural([u64::MAX; 3].into()), (BigUint::from(1_u8) << 192) - 1_u8));
        for _ in 0..2000 {
            let [mut sum, a, b] = [(); 3].map(|()| {
                let among = if rng.bool() { 5 } else { numbers.len() };
                numbers[rng.usize(..among)].clone()
            });
            sum.0.add_product(a.0.digits(), b.0.digits());
            sum.1 += &a.1 * b.1;
            assert_eq!(sum.0.to_string(), sum.1.to_string());
            assert_eq!(format!("{:>30}", sum.0), format!("{:>30}", sum.1));
            assert_eq!(sum.0.cmp(&a.0), sum.1.cmp(&a.1));
            assert_eq!(sum.0.to_u64(), (&sum.1).try_into().ok());
            numbers.extend((sum.0.digits().len() < 20).then_some(sum));
        }
    }
}
